// The rate of each face's velocity, and the Adams sums of that rate and of the volume flux:
//
//     u_t = −∇φ + G + T − u·∇u − c_f |u| u / D

@group(0) @binding(8) var<storage> stress: array<vec4f>;
@group(0) @binding(9) var<storage> system: array<vec4f>;
@group(0) @binding(10) var<storage> flux: array<vec4f>;
@group(0) @binding(11) var<storage, read_write> history: History;
@group(0) @binding(12) var<storage, read_write> proposal: array<vec4f>;

// In very thin water M/D is unbounded; this is the most cells that it may cross in a step.
const MAX_TRANSPORT = 0.6;

struct Face {
  flux: f32,
  acceleration: f32,
  // Friction and absorbers, as a rate. They are stiff, so they are applied implicitly.
  damping: f32,
  // 0 if nothing moves here.
  open: f32,
  // The range of the velocity: water cannot leave a dry cell.
  range: vec2f,
}

// M and G + T on the face ahead of the cell at `offset`, then M on its other face.
fn fluxAt(p: vec2i, offset: vec2i, axis: vec2i) -> vec3f {
  var value = flux[indexOf(p + offset)];
  value += vec4f(incidentAt(p, offset).flux.xy, 0.0, 0.0);
  return select(value.xzy, value.ywx, axis.y == 1);
}

fn upwindAt(p: vec2i) -> f32 {
  return unpackBlend(stress[indexOf(p)].w).upwind;
}

fn headAt(p: vec2i, offset: vec2i) -> f32 {
  return system[indexOf(p + offset)].w + incidentAt(p, offset).wave.w;
}

// Takes a quantity on three faces in a row, and makes its two-point difference fourth-order.
fn fourthOrder(values: vec3f, weight: f32) -> f32 {
  return values.y - weight * (values.x - 2.0 * values.y + values.z) / 24.0;
}

fn frictionFactor(depth: f32) -> f32 {
  if (MANNING > 0.0) { return GRAVITY * MANNING * MANNING * pow(depth, -1.0 / 3.0); }
  return CHEZY_FACTOR;
}

fn faceAlong(p: vec2i, axis: vec2i, bed: Bed, state: vec4f) -> Face {
  let side = axis.yx;
  let inverse = along(INVERSE_SPACING, axis);
  let links = linksOf(bed, axis);
  let own = turned(state, axis);
  let next = turned(stateAt(p, axis), axis);
  // Only the water above its edge flows over a cliff.
  let edge = -min(own.w, next.w);
  let above = max(vec2f(own.x, next.x) - edge, vec2f(0.0));
  let depth = max(select(max(above.x, above.y), 0.5 * (depthOf(own) + depthOf(next)), links.z == 1.0), DRY_DEPTH);
  let upwind = max(1.0 - links.z, max(upwindAt(p), upwindAt(p + axis)));
  let fluxBehind = fluxAt(p, -axis, axis);
  let fluxHere = fluxAt(p, vec2i(0), axis);
  let fluxAhead = fluxAt(p, axis, axis);

  let heads = vec4f(headAt(p, -axis), headAt(p, vec2i(0)), headAt(p, axis), headAt(p, 2 * axis));
  let pushes = links.yzw * (vec3f(fluxBehind.y, fluxHere.y, fluxAhead.y) - (heads.yzw - heads.xyz) * inverse);
  let overCliff = GRAVITY * (above.x - above.y) * inverse;
  let pressure = select(overCliff, fourthOrder(pushes, 1.0 - upwind), links.z == 1.0);

  let far = select(vec2f(-own.y), vec2f(turned(stateAt(p, -2 * axis), axis).y, turned(stateAt(p, 2 * axis), axis).y), links.yw == vec2f(1.0));
  let row = Five(vec2f(turned(stateAt(p, -axis), axis).y, far.x), own.y, vec2f(next.y, far.y));
  let mirroredRow = Five(row.behind * vec2f(links.y, mix(1.0, links.x, links.y)), own.y, row.ahead * vec2f(links.w, mix(1.0, farLinkOf(bed, axis), links.w)));
  let most = vec2f(MAX_TRANSPORT / clock.dt.x);
  let transport = clamp(0.5 * (fluxHere.x + vec2f(fluxBehind.x, fluxAhead.x)) * inverse / depth, -most, most);
  var advection = mix(centredAdvection(own.y * inverse, mirroredRow), upwindAdvection(transport, row), upwind);

  var crossSpeed = 0.0;
  if (TWO_D) {
    let sideInverse = along(INVERSE_SPACING, side);
    let linked = linksOf(bed, side) == vec4f(1.0);
    let right = turned(stateAt(p, -side), axis);
    let near = select(vec2f(own.y), vec2f(right.y, turned(stateAt(p, side), axis).y), linked.yz);
    let beyond = vec2f(turned(stateAt(p, -2 * side), axis).y, turned(stateAt(p, 2 * side), axis).y);
    let mirrored = select(near.yx, select(near, beyond, linked.xw), linked.yz);
    let file = Five(vec2f(near.x, mirrored.x), own.y, vec2f(near.y, mirrored.y));
    crossSpeed = 0.25 * (own.z + next.z + right.z + turned(stateAt(p, axis - side), axis).z);
    let crossFlux = vec2f(fluxAt(p, -side, axis).z + fluxAt(p, axis - side, axis).z, fluxHere.z + fluxAhead.z);
    let crossTransport = clamp(0.5 * crossFlux * sideInverse / depth, -most, most);
    advection += mix(centredAdvection(crossSpeed * sideInverse, file), upwindAdvection(crossTransport, file), upwind);
  }

  var face: Face;
  face.flux = fourthOrder(vec3f(links.y * fluxBehind.x, fluxHere.x, links.w * fluxAhead.x), 1.0 - upwind);
  face.acceleration = pressure - advection;
  face.range = vec2f(select(0.0, -1e9, isWet(next)), select(0.0, 1e9, isWet(own)));
  let blocked = wallsOf(bed, axis).y || (links.z == 0.0 && max(above.x, above.y) <= DRY_DEPTH);
  let resting = own.y == 0.0 && clamp(face.acceleration, face.range.x, face.range.y) != face.acceleration;
  face.open = f32(!blocked && !resting && (isWet(own) || isWet(next)));

  let absorbing = dampingAt(vec2f(p) + 0.5 + 0.5 * vec2f(axis), 0.5 * (own.w + next.w));
  face.damping = frictionFactor(depth) * length(vec2f(own.y, crossSpeed)) / depth
    + along(absorbing, axis);
  return face;
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p)) { return; }
  let index = indexOf(p);
  let own = state[index];
  let bed = bedAt(index);
  let x = faceAlong(p, EAST, bed, own);
  var y: Face;
  if (TWO_D) { y = faceAlong(p, NORTH, bed, own); }

  let open = vec2f(x.open, y.open).xyxy;
  let rate = open * vec4f(x.flux, y.flux, x.acceleration, y.acceleration);
  var total: vec4f;
  if (clock.predicting == 1u) {
    let oldest = (clock.steps % 2u) * CELLS + index;
    let rates = mat3x4f(rate, history.rates[((clock.steps + 1u) % 2u) * CELLS + index], history.rates[oldest]);
    let start = vec4f(0.0, 0.0, own.yz);
    total = start + rates * clock.predictor.xyz;
    history.rates[oldest] = rate;
    history.known[index] = open * (start + rates * clock.corrector.yzw);
    history.origin[index] = vec2f(own.x, max(depthOf(own), 0.0));
  } else {
    total = history.known[index] + clock.corrector.x * rate;
  }
  let velocity = total.zw / (1.0 + clock.dt.x * vec2f(x.damping, y.damping));
  proposal[index] = open * vec4f(total.xy, clamp(velocity, vec2f(x.range.x, y.range.x), vec2f(x.range.y, y.range.y)));
}
