// The volume flux through each face:
//
//     M = D { u + [z_a²/2 − (h² − hη + η²)/6] ∇B + [z_a + (h − η)/2] ∇A }
//
// and the force there, G + T, with T = (1/D) ∇·[D ν (∇u + ∇uᵀ)]. It completes the head equation with
// −c ∇·(G + T).

@group(0) @binding(7) var<storage> divergence: array<vec4f>;
@group(0) @binding(8) var<storage> stress: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> system: array<vec4f>;
// M and G + T on the east and north faces.
@group(0) @binding(10) var<storage, read_write> flux: array<vec4f>;

// The depth that flows through a face, by hydrostatic reconstruction (Audusse et al. 2004): the upwind
// surface above the higher of the two beds. Arguments are (η, D) and their differences across three faces.
fn upwindDepth(speed: f32, own: vec2f, next: vec2f, behind: vec2f, across: vec2f, ahead: vec2f) -> f32 {
  let left = own + 0.5 * limitedSlope(behind, across);
  let right = next - 0.5 * limitedSlope(across, ahead);
  return max(0.0, select(right.x, left.x, speed > 0.0) - max(left.x - left.y, right.x - right.y));
}

// The equations carry ripples a few cells long without loss, and a cliff or a breaker can set them off.
// This fourth-order diffusion of η removes them. It is exactly zero for a sinusoid of over eight cells.
fn smoothingFlux(rises: vec3f, depth: f32) -> f32 {
  let third = rises.x - 2.0 * rises.y + rises.z;
  let zigzag = smoothstep(0.25, 0.75, abs(third) / (dot(abs(rises), vec3f(1.0)) + 1e-20));
  return zigzag * third * sqrt(GRAVITY * depth) / 64.0;
}

fn column(state: vec4f) -> vec2f {
  return vec2f(state.x, depthOf(state));
}

// What one direction contributes. Pairs are the faces behind and ahead.
struct Axis {
  flux: f32,
  force: vec2f,
}

// `shear` is the difference of the shear stress along each face.
fn lookAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec4f, cell: vec4f, ownStress: vec4f, shear: vec2f) -> Axis {
  let inverse = along(INVERSE_SPACING, axis);
  let links = linksOf(bed, axis);
  let last = stateAt(p, -axis);
  let next = stateAt(p, axis);
  let behind = links.y * (column(own) - column(last));
  let across = links.z * (column(next) - column(own));
  let ahead = links.w * (column(stateAt(p, 2 * axis)) - column(next));
  let nextStress = stress[indexOf(p + axis)];
  let blend = unpackBlend(ownStress.w);
  let nextBlend = unpackBlend(nextStress.w);

  var result: Axis;
  var speed = turned(own, axis).y;
  let centred = 0.5 * (column(own) + column(next)) - (ahead - behind) / 16.0;
  let upwind = upwindDepth(speed, column(own), column(next), behind, across, ahead);
  let depth = mix(max(centred.y, 0.0), upwind, max(1.0 - links.z, max(blend.upwind, nextBlend.upwind)));

  if (BREAKING) {
    let normal = vec3f(along(stress[indexOf(p - axis)].xy, axis), along(ownStress.xy, axis), along(nextStress.xy, axis));
    let depths = max(0.5 * (depthOf(own) + vec2f(depthOf(last), depthOf(next))), vec2f(DRY_DEPTH));
    result.force = ((normal.yz - normal.xy) * inverse + shear * along(INVERSE_SPACING, axis.yx)) / depths;
  }
  if (DISPERSION) {
    let lastCell = divergence[indexOf(p - axis)];
    let nextCell = divergence[indexOf(p + axis)];
    let gradients = (nextCell.xy + incidentAt(p, axis).flux.z * vec2f(1.0, next.w) - cell.xy) * inverse;
    let profile = meanProfile(0.5 * (own.x + next.x), 0.5 * (own.w + next.w));
    let share = links.z * min(blend.dispersive, nextBlend.dispersive);
    speed += share * dot(profile, gradients);
    result.flux = share * smoothingFlux(vec3f(behind.x, across.x, ahead.x), depth);
    result.force += 0.5 * (along(cell.zw, axis) + vec2f(along(lastCell.zw, axis), along(nextCell.zw, axis)));
  }
  result.flux += depth * speed;
  result.force *= links.yz;
  return result;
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
  // The shear stress at the north-east, north-west, south-east and south-west corners.
  var corners = vec4f(0.0);
  if (TWO_D && BREAKING) {
    corners = vec4f(ownStress.z, stress[indexOf(p - EAST)].z, stress[indexOf(p - NORTH)].z, stress[indexOf(p - 1)].z);
  }

  let x = lookAlong(p, EAST, bed, own, cell, ownStress, corners.yx - corners.wz);
  var y: Axis;
  if (TWO_D) { y = lookAlong(p, NORTH, bed, own, cell, ownStress, corners.zx - corners.wy); }
  flux[index] = vec4f(x.flux, y.flux, x.force.y, y.force.y);
  if (!DISPERSION) { return; }

  let source = dot(vec2f(x.force.y - x.force.x, y.force.y - y.force.x), INVERSE_SPACING);
  let entry = system[index];
  system[index] = entry - vec4f(0.0, 0.0, vec2f(entry.x * source));
}
