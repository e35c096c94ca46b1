// The volume flux through each face:
//
//     M = D { u + [z_a²/2 − (h² − hη + η²)/6] ∇B + [z_a + (h − η)/2] ∇A + SHOALING h B ∇h }
//
// and the force there, G + T, with T = (1/D) ∇·[D ν (∇u + ∇uᵀ)].

@group(0) @binding(7) var<storage> divergence: array<vec4f>;
@group(0) @binding(8) var<storage> stress: array<vec4f>;
// M and G + T on the east and north faces.
@group(0) @binding(10) var<storage, read_write> flux: array<vec4f>;

// The depth that flows through a face, by hydrostatic reconstruction (Audusse et al. 2004): the upwind
// surface above the higher of the two beds. Arguments are (η, D) and their differences across three faces.
fn upwindDepth(speed: f32, own: vec2f, next: vec2f, behind: vec2f, across: vec2f, ahead: vec2f) -> f32 {
  let left = own + 0.5 * limitedSlope(behind, across);
  let right = next - 0.5 * limitedSlope(across, ahead);
  let fine = select(right.x, left.x, speed > 0.0) - max(left.x - left.y, right.x - right.y);
  // On a curved bed that can dam a film on its way downhill, which would then accelerate for ever.
  let coarse = select(next.x, own.x, speed > 0.0) - max(own.x - own.y, next.x - next.y);
  return max(0.0, max(fine, 0.5 * coarse));
}

// The equations carry ripples a few cells long without loss, and a cliff or a breaker can set them off.
// This fourth-order diffusion of η removes them. It is exactly zero for a sinusoid of over eight cells.
fn smoothingFlux(rises: vec3f, depth: f32) -> f32 {
  let third = rises.x - 2.0 * rises.y + rises.z;
  let zigzag = smoothstep(0.25, 0.75, abs(third) / (dot(abs(rises), vec3f(1.0)) + 1e-20));
  // A kink of a tenth of the depth or more is no wave that the equations describe, and gets plain diffusion.
  let kink = smoothstep(0.1, 0.3, max(abs(rises.y - rises.x), abs(rises.z - rises.y)) / max(depth, DRY_DEPTH));
  return mix(zigzag * third / 64.0, -rises.y / 7.0, kink) * sqrt(GRAVITY * depth);
}

fn column(state: vec4f) -> vec2f {
  return vec2f(state.x, depthOf(state));
}

// Returns M and G + T on the face ahead.
fn faceAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec4f, cell: vec4f, ownStress: vec4f) -> vec2f {
  let inverse = along(INVERSE_SPACING, axis);
  let links = linksOf(bed, axis);
  let next = stateAt(p, axis);
  let behind = links.y * (column(own) - column(stateAt(p, -axis)));
  let across = links.z * (column(next) - column(own));
  let ahead = links.w * (column(stateAt(p, 2 * axis)) - column(next));
  let nextStress = stress[indexOf(p + axis)];
  let blend = unpackBlend(ownStress.w);
  let nextBlend = unpackBlend(nextStress.w);

  let speed = turned(own, axis).y;
  let meanDepth = 0.5 * (depthOf(own) + depthOf(next));
  let centred = max(meanDepth - (ahead.y - behind.y) / 16.0, 0.0);
  let upwind = upwindDepth(speed, column(own), column(next), behind, across, ahead);
  let depth = mix(centred, upwind, max(1.0 - links.z, max(blend.upwind, nextBlend.upwind)));
  var flux = depth * speed;
  var force = 0.0;

  if (BREAKING) {
    var traction = along(nextStress.xy - ownStress.xy, axis) * inverse;
    if (TWO_D) { traction += (ownStress.z - stress[indexOf(p - axis.yx)].z) * along(INVERSE_SPACING, axis.yx); }
    force = traction / max(meanDepth, DRY_DEPTH) - (tensionOf(nextStress, next) - tensionOf(ownStress, own)) * inverse;
  }
  if (DISPERSION) {
    let nextCell = divergence[indexOf(p + axis)];
    let gradients = (nextCell.xy + incidentAt(p, axis).flux.z * vec2f(1.0, next.w) - cell.xy) * inverse;
    let profile = meanProfile(0.5 * (own.x + next.x), 0.5 * (own.w + next.w));
    let share = links.z * min(blend.dispersive, nextBlend.dispersive);
    let slopes = vec2f(along(bed.slope, axis), along(bedAt(indexOf(p + axis)).slope, axis));
    let shoaling = 0.5 * SHOALING * dot(slopes, vec2f(own.w * cell.x, next.w * nextCell.x));
    flux += share * (depth * (dot(profile, gradients) + shoaling) + smoothingFlux(vec3f(behind.x, across.x, ahead.x), depth));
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
