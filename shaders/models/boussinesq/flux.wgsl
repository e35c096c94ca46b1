// The volume flux through each face:
//
//     M = D { u + [z_a²/2 − (h² − hη + η²)/6] ∇B + [z_a + (h − η)/2] ∇A + SHOALING h B ∇h }
//
// and the force there, G + T, with T = (1/D) ∇·[D ν (∇u + ∇uᵀ)].

@group(0) @binding(7) var<storage> divergence: array<vec4f, CELLS>;
@group(0) @binding(8) var<storage> stress: array<vec4f, CELLS>;
// M and G + T on the east and north faces.
@group(0) @binding(10) var<storage, read_write> flux: array<vec4f, CELLS>;

// Returns M and G + T on the face ahead.
fn faceAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec4f, cell: vec4f, ownStress: vec4f) -> vec2f {
  let inverse = along(INVERSE_SPACING, axis);
  let links = linksOf(bed, axis);
  let next = stateAt(p, axis);
  let reach = reachAlong(p, axis, bed, columnAt(p, away(axis, -1, 0)), own, next);
  let nextStress = stress[indexAt(p, axis)];
  let blend = unpackBlend(ownStress.w);
  let nextBlend = unpackBlend(nextStress.w);

  let speed = turned(own, axis).y;
  let meanDepth = 0.5 * (depthOf(own) + depthOf(next));
  let centred = max(meanDepth - (reach.ahead.y - reach.behind.y) / 16.0, 0.0);
  let upwind = upwindDepth(speed, reach);
  let depth = mix(centred, upwind, max(1.0 - links.z, max(blend.upwind, nextBlend.upwind)));
  var flux = depth * speed;
  var force = 0.0;

  if (BREAKING) {
    var traction = along(nextStress.xy - ownStress.xy, axis) * inverse;
    if (TWO_D) { traction += (ownStress.z - stress[indexAt(p, away(axis, 0, -1))].z) * along(INVERSE_SPACING, axis.yx); }
    force = traction / max(meanDepth, DRY_DEPTH) - (tensionOf(nextStress, next) - tensionOf(ownStress, own)) * inverse;
  }
  if (DISPERSION) {
    let nextCell = divergence[indexAt(p, axis)];
    let gradients = (nextCell.xy + addedFluxPart(p, axis, 2) * vec2f(1.0, next.w) - cell.xy) * inverse;
    let profile = meanProfile(0.5 * (own.x + next.x), 0.5 * (own.w + next.w));
    let share = links.z * min(blend.dispersive, nextBlend.dispersive);
    let slopes = vec2f(along(bed.slope, axis), along(slopeAt(indexAt(p, axis)), axis));
    let shoaling = 0.5 * SHOALING * dot(slopes, vec2f(own.w * cell.x, next.w * nextCell.x));
    flux += share * (depth * (dot(profile, gradients) + shoaling) + smoothingFlux(reach, depth));
    force += 0.5 * along(cell.zw + nextCell.zw, axis);
  }
  return vec2f(flux, force);
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p)) { return; }
  let index = indexOf(p);
  let own = state[index];
  let bed = bedAt(index);
  let cell = divergence[index];
  let ownStress = stress[index];

  let x = faceAlong(p, EAST, bed, own, cell, ownStress);
  var y = vec2f(0.0);
  if (TWO_D) { y = faceAlong(p, NORTH, bed, own, cell, ownStress); }
  flux[index] = vec4f(x.x, y.x, x.y, y.y);
}
