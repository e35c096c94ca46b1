// Linear waves over the bed.

// Still depth, column by column; 0 on land.
@group(0) @binding(2) var<storage> depths: array<f32>;
// The angular frequency of each band.
@group(0) @binding(3) var<storage> omegas: array<f32>;

// Beyond the grid there is no water.
fn depthAt(column: i32, row: i32) -> f32 {
  let j = wrapped(row);
  if (column < 0 || column >= setting.columns || !isInside(j)) { return 0.0; }
  return depths[column * ROWS + j];
}

// Some adapters' tanh overflows.
fn safeTanh(x: f32) -> f32 {
  return tanh(min(x, 15.0));
}

fn wavenumberOf(omega: f32, depth: f32) -> f32 {
  let deep = omega * omega * depth / GRAVITY;
  // Here kh < 0.03, where the series is exact and tanh is not.
  if (deep < 1e-3) { return sqrt(deep) * (1.0 + deep / 6.0) / depth; }
  var kh = deep / sqrt(safeTanh(deep));
  for (var i = 0; i < 3; i++) {
    let t = safeTanh(kh);
    kh -= (kh * t - deep) / (t + kh * (1.0 - t * t));
  }
  return kh / depth;
}

// C and Cg; both 0 on land.
fn speedsOf(omega: f32, depth: f32) -> vec2f {
  if (depth <= 0.0) { return vec2f(0.0); }
  let k = wavenumberOf(omega, depth);
  let t = omega * omega / (GRAVITY * k);
  let shallowness = select(k * depth * (1.0 - t * t) / t, 0.0, k * depth > 8.0);
  return omega / k * vec2f(1.0, 0.5 + 0.5 * shallowness);
}
