// Finishes one cell of a settled column: breaks its waves, maps them, and hands them on to the next column.

@group(0) @binding(1) var<storage> cursor: Cursor;
@group(0) @binding(4) var<storage> media: array<Medium>;
// The incident share of the variance, cos θ and θ of each component.
@group(0) @binding(11) var<storage> components: array<vec3f>;
@group(0) @binding(6) var<storage, read_write> energy: array<f32>;
@group(0) @binding(7) var<storage, read_write> previous: array<f32>;
// Hm0, the significant period, the mean direction and the share of waves breaking, column by column.
@group(0) @binding(12) var<storage, read_write> maps: array<vec4f>;

// Below this share of the incident variance, a cell is calm.
const CALM = 1e-14;

// The variance in a component before breaking, as a share of the incident variance.
fn arriving(j: i32, n: i32, groupSpeed: f32) -> f32 {
  if (cursor.column == 0) { return components[n].x; }
  return energy[j * COMPONENTS + n] / groupSpeed;
}

fn lossIn(j: i32, depth: f32) -> Loss {
  var sums = vec3f(0.0);
  for (var band = 0; band < BANDS; band++) {
    let groupSpeed = media[j * BANDS + band].groupSpeed;
    for (var n = band * BINS; n < (band + 1) * BINS; n++) {
      sums += arriving(j, n, groupSpeed) * vec3f(1.0, 1.0 / omegas[band], groupSpeed * components[n].y);
    }
  }
  if (sums.x < CALM) { return Loss(0.0, 0.0, 0.0); }
  let behind = depthAt(cursor.column - 1, j);
  let surf = Surf(sums.x * setting.variance, sums.x / sums.y, sums.z / sums.x, depth, select(depth, behind, behind > 0.0));
  return breakingLoss(surf, cursor.column > 0);
}

@compute @workgroup_size(16)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let j = i32(id.x);
  if (cursor.settled == 0u || j >= ROWS) { return; }
  let depth = depthAt(cursor.column, j);
  var loss = Loss(0.0, 0.0, f32(depth > 0.0));
  if (BREAKING && depth > 0.0) { loss = lossIn(j, depth); }

  // m0, m2 and the first moment of direction (Mase et al., 13 to 16).
  var moments = vec3f(0.0);
  for (var band = 0; band < BANDS; band++) {
    let groupSpeed = select(1.0, media[j * BANDS + band].groupSpeed, depth > 0.0);
    for (var n = band * BINS; n < (band + 1) * BINS; n++) {
      let advance = groupSpeed * components[n].y;
      let variance = arriving(j, n, groupSpeed) * loss.kept * advance / (advance + loss.rate);
      moments += variance * vec3f(1.0, omegas[band] * omegas[band], components[n].z);
      energy[j * COMPONENTS + n] = variance * groupSpeed;
      previous[j * COMPONENTS + n] = variance * groupSpeed;
    }
  }
  if (moments.x < CALM) { return; }
  maps[cursor.column * ROWS + j] = vec4f(
    4.0 * sqrt(moments.x * setting.variance),
    setting.period * sqrt(setting.meanSquare * moments.x / moments.y),
    moments.z / moments.x,
    loss.share,
  );
}
