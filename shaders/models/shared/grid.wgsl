// The staggered grid. A cell holds its level and depth, and the velocities on its east and north faces:
// state = (η, u, v, h). Indices wrap round on every side; a wall is simply a face that never opens.

@group(0) @binding(0) var<uniform> clock: Clock;

const CELLS = u32(SIZE.x * SIZE.y);
const EAST = vec2i(1, 0);
const NORTH = vec2i(0, 1);
// A flume has no y direction, and this removes it from every sum.
const INVERSE_SPACING = vec2f(1.0, f32(TWO_D)) / SPACING;

fn wrap(p: vec2i) -> vec2i {
  let q = p + select(vec2i(0), SIZE, p < vec2i(0)) - select(vec2i(0), SIZE, p >= SIZE);
  return vec2i(q.x, select(0, q.y, TWO_D));
}

fn indexOf(p: vec2i) -> u32 {
  let q = wrap(p);
  return u32(q.x + q.y * SIZE.x);
}

fn isIdle(p: vec2i) -> bool {
  return clock.running == 0u || any(p >= SIZE);
}

// Whether the cell is one that the scenario asked for, and not part of an absorber.
fn isPhysical(p: vec2i) -> bool {
  return all(p >= PHYSICAL_LOW) && all(p < PHYSICAL_HIGH);
}

fn depthOf(state: vec4f) -> f32 {
  return state.x + state.w;
}

fn isWet(state: vec4f) -> bool {
  return depthOf(state) > DRY_DEPTH;
}

// The monotonised central slope between two differences.
fn limitedSlope(behind: vec2f, ahead: vec2f) -> vec2f {
  let size = min(2.0 * min(abs(behind), abs(ahead)), 0.5 * abs(behind + ahead));
  return 0.5 * (sign(behind) + sign(ahead)) * size;
}

// Lagrange weights of four evenly spaced values, a share t of the way from the second to the third.
fn cubicWeights(t: f32) -> vec4f {
  let d = t - vec4f(-1.0, 0.0, 1.0, 2.0);
  return d.yxxx * d.zzyy * d.wwwz / vec4f(-6.0, 2.0, -2.0, 6.0);
}

// A direction is written once, for x. For y, this swaps a state's velocities so that the same code serves.
fn turned(state: vec4f, axis: vec2i) -> vec4f {
  return select(state, state.xzyw, axis.y == 1);
}

fn along(value: vec2f, axis: vec2i) -> f32 {
  return select(value.x, value.y, axis.y == 1);
}
