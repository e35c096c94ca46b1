// Everything in the momentum equation that is known before the head is solved for:
//
//     u_t = F − ∇φ − c_f |u| u / D,    F = G + T − u·∇u
//
// It also makes the Adams sum of the volume flux.

@group(0) @binding(8) var<storage> stress: array<vec4f>;
@group(0) @binding(10) var<storage> flux: array<vec4f>;
// The volumes that cross the east and north faces in this step, and F there.
@group(0) @binding(12) var<storage, read_write> proposal: array<vec4f>;

// In very thin water M/D is unbounded; this is the most cells that it may cross in a step.
const MAX_TRANSPORT = 0.6;

struct Outcome {
  flux: f32,
  // 0 if no water crosses.
  open: f32,
  force: f32,
  face: u32,
}

// M and G + T on the face ahead of the cell at `offset`, then M on its other face.
fn fluxAt(p: vec2i, offset: vec2i, axis: vec2i) -> vec3f {
  let value = flux[indexOf(p + offset)] + vec4f(incidentAt(p, offset).flux.xy, 0.0, 0.0);
  return select(value.xzy, value.ywx, axis.y == 1);
}

fn upwindAt(p: vec2i) -> f32 {
  return unpackBlend(stress[indexOf(p)].w).upwind;
}

fn speedAt(p: vec2i, offset: vec2i, axis: vec2i) -> f32 {
  return turned(stateAt(p, offset), axis).y;
}

// The term of u·∇u along one direction. `fluxes` is M on the two sides of the face's control volume.
fn advect(speed: f32, fluxes: vec2f, depth: f32, inverse: f32, centred: Five, actual: Five, upwind: f32) -> f32 {
  let most = vec2f(MAX_TRANSPORT / clock.dt.x);
  let transport = clamp(fluxes * inverse / depth, -most, most);
  return mix(centredAdvection(speed * inverse, centred), upwindAdvection(transport, actual), upwind);
}

fn lookAlong(p: vec2i, axis: vec2i, bed: Bed, state: vec4f) -> Outcome {
  let across = axis.yx;
  let inverse = along(INVERSE_SPACING, axis);
  let links = linksOf(bed, axis);
  let own = turned(state, axis);
  let next = turned(stateAt(p, axis), axis);
  let fluxBehind = fluxAt(p, -axis, axis);
  let fluxHere = fluxAt(p, vec2i(0), axis);
  let fluxAhead = fluxAt(p, axis, axis);
  let upwind = max(1.0 - links.z, max(upwindAt(p), upwindAt(p + axis)));

  // Only the water above its edge flows over a cliff, and its pressure there is hydrostatic.
  let isCliff = links.z == 0.0;
  let above = max(vec2f(own.x, next.x) + min(own.w, next.w), vec2f(0.0));
  let depth = max(select(0.5 * (depthOf(own) + depthOf(next)), max(above.x, above.y), isCliff), DRY_DEPTH);
  var force = select(fluxHere.y, GRAVITY * (above.x - above.y) * inverse, isCliff);

  // The centred scheme sees a cliff as a wall. The upwind one takes in the momentum that comes over it.
  let near = vec2f(speedAt(p, -axis, axis), next.y);
  let beyond = vec2f(speedAt(p, -2 * axis, axis), speedAt(p, 2 * axis, axis));
  let far = select(vec2f(-own.y), beyond * vec2f(links.x, farLinkOf(bed, axis)), links.yw == vec2f(1.0));
  let fluxes = 0.5 * (fluxHere.x + vec2f(fluxBehind.x, fluxAhead.x));
  force -= advect(own.y, fluxes, depth, inverse, Five(own.y, links.yw * near, far), Five(own.y, near, far), upwind);

  var crossSpeed = 0.0;
  if (TWO_D) {
    let linked = linksOf(bed, across) == vec4f(1.0);
    let right = turned(stateAt(p, -across), axis);
    let beside = select(vec2f(own.y), vec2f(right.y, speedAt(p, across, axis)), linked.yz);
    let further = vec2f(speedAt(p, -2 * across, axis), speedAt(p, 2 * across, axis));
    let file = Five(own.y, beside, select(beside.yx, select(beside, further, linked.xw), linked.yz));
    let crossFluxes = 0.5 * vec2f(fluxAt(p, -across, axis).z + fluxAt(p, axis - across, axis).z, fluxHere.z + fluxAhead.z);
    crossSpeed = 0.25 * (own.z + next.z + right.z + speedAt(p, axis - across, across));
    force -= advect(crossSpeed, crossFluxes, depth, along(INVERSE_SPACING, across), file, file, upwind);
  }

  let friction = frictionFactor(bed, depth) * length(vec2f(own.y, crossSpeed)) / depth;
  let absorbing = along(dampingAt(vec2f(p) + 0.5 + 0.5 * vec2f(axis), 0.5 * (own.w + next.w)), axis);
  let blocked = wallsOf(bed, axis).y || (isCliff && max(above.x, above.y) <= DRY_DEPTH);
  let face = Face(friction + absorbing, 1.0 - upwind, links.yzw, vec2(isWet(next), isWet(own)) & vec2(!blocked));
  let open = all(face.flows) || (any(face.flows) && own.y != 0.0);
  return Outcome(fourthOrder(vec3f(fluxBehind.x, fluxHere.x, fluxAhead.x), face), f32(open), force, packFace(face));
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p)) { return; }
  let index = indexOf(p);
  let own = state[index];
  let bed = bedAt(index);
  let x = lookAlong(p, EAST, bed, own);
  var y: Outcome;
  if (TWO_D) { y = lookAlong(p, NORTH, bed, own); }

  let volumes = adamsSum(FLUXES + index, vec2f(0.0), vec2f(x.flux, y.flux), vec2f(x.open, y.open));
  proposal[index] = vec4f(volumes, x.force, y.force);
  notes.faces[index] = vec2u(x.face, y.face);
  if (clock.predicting == 1u) { history.origin[index] = vec2f(own.x, max(depthOf(own), 0.0)); }
}
