// The second half of a correction (see across.wgsl), along θ. It applies the correction, and reports a row
// in which that is still too large.

@group(0) @binding(1) var<storage> cursor: Cursor;
@group(0) @binding(4) var<storage> media: array<Medium>;
@group(0) @binding(6) var<storage, read_write> energy: array<f32>;
@group(0) @binding(8) var<storage> system: array<vec4f>;
@group(0) @binding(9) var<storage> turns: array<vec2f>;
@group(0) @binding(10) var<storage, read_write> unsettledRow: atomic<u32>;

// An unknown is measured against itself, plus this much of the mean incident one.
const FLOOR = 0.1;

var<private> hasReported = false;

fn isActive() -> bool {
  return cursor.running == 1u;
}

fn rowAt(index: u32, layer: u32) -> Row {
  let turn = turns[index];
  return Row(turn.x, system[index].y, turn.y, system[index].w, 0.0);
}

fn deliver(index: u32, layer: u32, change: f32, unused: f32) {
  let value = energy[index];
  // The solution is not negative, but an iterate may be.
  energy[index] = max(value + change, 0.0);
  if (hasReported) { return; }
  let scale = value + FLOOR / f32(COMPONENTS) * media[index / u32(BINS)].groupSpeed;
  if (!(abs(change) <= setting.tolerance * scale)) {
    hasReported = true;
    atomicMax(&unsettledRow, index / u32(COMPONENTS) + 1u);
  }
}
