// The mild-slope model's part in update.wgsl.

@group(0) @binding(5) var<storage, read_write> modes: array<f32>;
@group(0) @binding(7) var<storage> heads: array<Head>;

// F cancels part of ∇B wherever the upwind scheme acts, so the two must be made fourth-order together.
const BALANCED = true;

fn headOf(index: u32) -> f32 {
  return heads[index].bernoulli;
}

fn keepEstimate(index: u32, head: f32) {
  if (clock.predicting == 0u) { return; }
  for (var slot = index; slot < LAST_MODES; slot += CELLS) {
    let carried = carriedForward(modes[slot], modes[LAST_MODES + slot]);
    modes[slot] = carried.x;
    modes[LAST_MODES + slot] = carried.y;
  }
}
