// η_t + ∇·M = 0, in flux form, so that volume is kept. Where the fluxes out of a cell would take more water
// than it had at the start of the step, they are scaled down, so that depth is never negative.

// The volumes that cross the east and north faces in this step, and the new velocities there.
@group(0) @binding(10) var<storage> proposal: array<vec4f>;
@group(0) @binding(11) var<storage> history: History;
// The part of η that v has built up in an absorber: now, and at the start of the step.
@group(0) @binding(12) var<storage, read_write> split: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> state: array<vec4f>;
@group(0) @binding(3) var<storage> incident: array<Incident>;
@group(0) @binding(1) var<storage, read_write> tally: Tally;

// No face can empty a cell while it takes less than this share of it.
const SAFE_SHARE = 0.25;

// The share of their demand that the faces asking for more than the safe share of a cell can have.
fn rationAt(p: vec2i, depth: f32) -> f32 {
  let ahead = proposal[indexOf(p)].xy * INVERSE_SPACING;
  let behind = vec2f(proposal[indexOf(p - EAST)].x, proposal[indexOf(p - NORTH)].y) * INVERSE_SPACING;
  let demand = max(vec4f(ahead, -behind), vec4f(0.0));
  let greedy = select(vec4f(0.0), demand, demand > vec4f(SAFE_SHARE * depth));
  return min(1.0, max(0.0, depth - dot(demand - greedy, vec4f(1.0))) / dot(greedy, vec4f(1.0)));
}

// The fall in level that a volume crossing the face ahead of cell p gives that cell.
fn transfer(p: vec2i, axis: vec2i, volume: f32) -> f32 {
  let demand = volume * dot(vec2f(axis), INVERSE_SPACING);
  let donor = wrap(select(p + axis, p, demand > 0.0));
  let depth = history.origin[indexOf(donor)].y;
  if (abs(demand) <= SAFE_SHARE * depth) { return demand; }
  return demand * rationAt(donor, depth);
}

fn outflow(p: vec2i, axis: vec2i, own: vec2f) -> f32 {
  let behind = dot(proposal[indexOf(p - axis)].xy, vec2f(axis));
  let net = transfer(p, axis, dot(own, vec2f(axis))) - transfer(p - axis, axis, behind);
  let side = crossing(p, p - axis);
  if (side == 0.0) { return net; }
  return net - side * incident[stripIndexOf(p, p - axis)].flux.w * dot(vec2f(axis), INVERSE_SPACING);
}

// What an absorber takes from a cell whose level, above its level at rest, would otherwise be `raised`.
fn absorbed(index: u32, raised: f32, fallY: f32, decay: vec2f) -> f32 {
  var partY = 0.0;
  if (TWO_D && any(decay > vec2f(0.0))) {
    let stored = split[index];
    let start = select(stored.y, stored.x, clock.predicting == 1u);
    partY = start - fallY;
    split[index] = vec2f(partY / (1.0 + decay.y), start);
  }
  return dot(vec2f(raised - partY, partY), decay / (1.0 + decay));
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p)) { return; }
  let index = indexOf(p);
  let old = state[index];
  let own = proposal[index];

  var fall = vec2f(outflow(p, EAST, own.xy), 0.0);
  if (TWO_D) { fall.y = outflow(p, NORTH, own.xy); }
  var level = history.origin[index].x - (fall.x + fall.y);

  let decay = clock.dt.x * dampingAt(vec2f(p) + 0.5, old.w);
  level = max(level - absorbed(index, level - max(0.0, -old.w), fall.y, decay), -old.w);
  state[index] = vec4f(level, own.zw, old.w);

  // Kinetic and potential energy weigh a change of velocity against a change of level.
  let moved = abs(own.zw - old.yz) * sqrt(max(depthOf(old), 0.0) / GRAVITY);
  let change = min((abs(level - old.x) + moved.x + moved.y) / TOLERANCE, MAX_CHANGE);
  if (clock.predicting == 0u && change >= 0.5) { atomicAdd(&tally.change, u32(change + 0.5)); }
  afterContinuity(index);
}
