// One half of an alternating-direction sweep, as a system for the line solver. The correction δ to the
// estimate of the head solves (H + V) δ = f, with H = ½ − c ∂²/∂x², V = ½ − c ∂²/∂y² and f the residual.
// Peaceman and Rachford's iteration starts from δ = 0:
//
//     (r + H) δ* = (r − V) δ + f,    (r + V) δ = (r − H) δ* + f
//
// Each right-hand side t follows from the solve before it with no stencil, since (r′ − H) δ* = (r + r′) δ* − t.
// A cell's entry in `system` is (c, its west, east, south and north links as bits, f, t). The last solve
// leaves the head in place of t.

struct Sweep {
  shift: f32,
  // The shift of the next solve; 0 for the last.
  next: f32,
}

@group(0) @binding(1) var<uniform> sweep: Sweep;
@group(0) @binding(5) var<storage> estimate: array<vec2f>;
@group(0) @binding(9) var<storage, read_write> system: array<vec4f>;
@group(0) @binding(12) var<storage> proposal: array<vec4f>;

fn isActive() -> bool {
  return clock.running == 1u;
}

fn forceDivergence(index: u32, links: vec4f) -> f32 {
  let p = vec2i(i32(index) % SIZE.x, i32(index) / SIZE.x);
  var behind = vec2f(proposal[indexOf(p - EAST)].z, 0.0);
  if (TWO_D) { behind.y = proposal[indexOf(p - NORTH)].w; }
  return dot(links.yw * proposal[index].zw - links.xz * behind, INVERSE_SPACING);
}

fn rowAt(index: u32) -> Row {
  var entry = system[index];
  let links = vec4f((vec4u(u32(entry.y)) >> vec4u(0u, 1u, 2u, 3u)) & vec4u(1u));
  // The first solve completes f on its way, which saves a pass over the grid.
  if (IS_FIRST) {
    entry -= vec4f(0.0, 0.0, vec2f(entry.x * forceDivergence(index, links)));
    system[index].z = entry.z;
  }
  let coupling = entry.x * select(links.xy, links.zw, AXIS == 1u) / (SPACING[AXIS] * SPACING[AXIS]);
  return Row(-coupling.x, sweep.shift + 0.5 + coupling.x + coupling.y, -coupling.y, entry.w, entry.z - entry.w);
}

fn deliver(index: u32, x: f32, carried: f32) {
  var value = (sweep.shift + sweep.next) * x + carried;
  if (sweep.next == 0.0) { value = estimate[index].x + x; }
  system[index].w = value;
}
