// Absorbers damp level and velocity at one rate, which matches their impedance to the open water.

// A long wave decays by e^-ABSORPTION on its way in, and again on its way out.
const ABSORPTION = 3.2;

// The damping rate due to the sides across x and across y, at a position counted in cells.
fn dampingAt(position: vec2f, depth: f32) -> vec2f {
  let low = ABSORBS_LOW * (ABSORBER_CELLS - position);
  let high = ABSORBS_HIGH * (position + ABSORBER_CELLS - vec2f(SIZE));
  let share = max(vec2f(0.0), max(low, high)) / ABSORBER_CELLS;
  return 3.0 * ABSORPTION * sqrt(GRAVITY * max(depth, 0.0)) / (ABSORBER_CELLS * SPACING) * share * share;
}
