// The mild-slope model's part in settle.wgsl: it advances the breaking, and finds how fast the cell can change.

// Two copies, which steps write in turn, of k and of the viscosity over D √(gD).
@group(0) @binding(6) var<storage, read_write> turbulence: array<vec2f>;
@group(0) @binding(8) var<storage> stress: array<vec4f>;

// The model has no turbulence of its own. k is what eddies of this share of the depth would need, to
// dissipate as much as the viscosity does.
const EDDY_SIZE = 0.4;

fn closeStep(p: vec2i, own: vec4f, around: mat4x4f, bed: Bed) -> Stiffness {
  let index = indexOf(p);
  let depth = max(depthOf(own), DRY_DEPTH);
  let ownStress = stress[index];
  let dispersive = unpackBlend(ownStress.w).dispersive;
  var nu = vec2f(0.0);
  if (BREAKING) {
    let stretch = dot(own.yz - vec2f(around[0].y, around[2].z), INVERSE_SPACING);
    let strength = f32(isPhysical(p) && isWet(own)) * advanceBreaking(p, own, around, bed);
    nu = viscosities(strength, depth, dispersive);
    let k = min(pow(EDDY_SIZE * abs(ownStress.x * stretch) + 1e-30, 2.0 / 3.0), GRAVITY * depth);
    turbulence[(clock.steps % 2u) * CELLS + index] = vec2f(select(0.0, k, strength > 0.0), strength);
  }
  let response = shortestResponse(depth, dispersive);
  return Stiffness(response, max(nu.x * response, f32(TWO_D) * nu.y));
}
