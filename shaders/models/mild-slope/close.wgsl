// The mild-slope model's part in settle.wgsl: it advances the breaking, and finds how fast the cell can change.

// Two copies, which steps write in turn, of k and of the viscosity over D √(gD).
@group(0) @binding(6) var<storage, read_write> turbulence: array<vec2f, 2u * CELLS>;
@group(0) @binding(8) var<storage> stress: array<vec4f, CELLS>;

// The model has no turbulence of its own. k is what eddies of this share of the depth would need, to
// dissipate as much as the viscosity does.
const EDDY_SIZE = 0.4;

fn closeStep(p: vec2i, own: vec4f, around: mat4x4f, bed: Bed) -> Stiffness {
  let index = indexOf(p);
  let depth = max(depthOf(own), DRY_DEPTH);
  let ownStress = stress[index];
  let dispersive = unpackBlend(ownStress.w).dispersive;
  let links = vec4f(linksOf(bed, EAST).yz, linksOf(bed, NORTH).yz);
  let stretches = (links.yw * own.yz - links.xz * vec2f(around[0].y, around[2].z)) * INVERSE_SPACING;
  var nu = vec2f(0.0);
  if (BREAKING) {
    let strength = f32(isPhysical(p) && isWet(own)) * advanceBreaking(p, own, around, bed);
    nu = viscosities(strength, depth, dispersive);
    let k = min(pow(EDDY_SIZE * abs(ownStress.x * (stretches.x + stretches.y)) + 1e-30, 2.0 / 3.0), GRAVITY * depth);
    turbulence[(clock.steps % 2u) * CELLS + index] = vec2f(select(0.0, k, strength > 0.0), strength);
  }
  let response = shortestResponse(depth, dispersive);
  let jet = jetViscosity(abs(stretches.x) + abs(stretches.y) + abs(ownStress.y), dispersive);
  // Its strength grows with the strain, which doubles what a ripple feels.
  return Stiffness(response, 2.0 * jet + max(nu.x * response, f32(TWO_D) * nu.y));
}
