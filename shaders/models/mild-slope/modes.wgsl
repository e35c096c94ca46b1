// `modes` holds a block of cells for each mode, the same for their values at the last step, and the Blend.
const LAST_MODES = MODES * CELLS;
const BLENDS = 2u * MODES * CELLS;

fn modesAt(index: u32) -> vec3f {
  var q = vec3f(0.0);
  if (MODES > 0u) { q.x = modes[index]; }
  if (MODES > 1u) { q.y = modes[CELLS + index]; }
  if (MODES > 2u) { q.z = modes[2u * CELLS + index]; }
  return q;
}
