// Reads the eddy viscosity that the last whole step left.

// Two copies of k and the breaking mark.
@group(0) @binding(6) var<storage> turbulence: array<vec2f>;

fn viscosityAt(index: u32, depth: f32) -> f32 {
  return eddyViscosity(turbulence[((clock.steps + clock.accepted) % 2u) * CELLS + index].x, depth);
}
