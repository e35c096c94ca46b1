// η_t + ∇·M = 0, in flux form, so that volume is kept. Where the fluxes out of a cell would take more water
// than it had at the start of the step, they are scaled down, so that depth is never negative.

// The volumes that cross the east and north faces in this step, and the new velocities there.
@group(0) @binding(10) var<storage> proposal: array<vec4f>;
@group(0) @binding(11) var<storage> history: History;
// The part of η due to flow towards a grazing absorber: now, and at the start of the step.
@group(0) @binding(12) var<storage, read_write> grazing: array<vec2f>;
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

// Waves that run along an absorber must pass it unharmed. So it damps only the part of η that flow
// towards it has built up, as in a perfectly matched layer.
fn grazingLoss(index: u32, fall: f32, decay: f32) -> f32 {
  if (decay == 0.0) { return 0.0; }
  let stored = grazing[index];
  let start = select(stored.y, stored.x, clock.predicting == 1u);
  let part = (start - fall) / (1.0 + decay);
  grazing[index] = vec2f(part, start);
  return decay * part;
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
  if (any(GRAZING == vec2f(1.0))) { level -= grazingLoss(index, dot(fall, GRAZING), dot(decay, GRAZING)); }
  level = max(level / (1.0 + dot(decay, 1.0 - GRAZING)), -old.w);
  state[index] = vec4f(level, own.zw, old.w);

  // Kinetic and potential energy weigh a change of velocity against a change of level.
  let moved = abs(own.zw - old.yz) * sqrt(max(depthOf(old), 0.0) / GRAVITY);
  let change = min((abs(level - old.x) + moved.x + moved.y) / TOLERANCE, MAX_CHANGE);
  if (clock.predicting == 0u && change >= 0.5) { atomicAdd(&tally.change, u32(change + 0.5)); }
  afterContinuity(index);
}
