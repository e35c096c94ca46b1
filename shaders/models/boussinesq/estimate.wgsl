// The Boussinesq model's part in update.wgsl.

// The estimate of φ for the next solve, and φ at the last step.
@group(0) @binding(5) var<storage, read_write> estimate: array<vec2f, CELLS>;
@group(0) @binding(9) var<storage> system: array<Entry>;

// The head equation has balanced F against ∇φ, so the two must be made fourth-order together.
const BALANCED = DISPERSION;

fn headOf(index: u32) -> f32 {
  return system[index].right;
}

fn keepEstimate(index: u32, head: f32) {
  if (DISPERSION) { estimate[index] = carriedForward(head, estimate[index].y); }
}
