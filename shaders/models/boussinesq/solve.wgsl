// The Boussinesq model's part in sweep.wgsl. The last solve leaves the head in the entry's `right`.

@group(0) @binding(5) var<storage> estimate: array<vec2f, CELLS>;
@group(0) @binding(12) var<storage> proposal: array<vec4f, CELLS>;

fn forceDivergence(index: u32, links: vec4f) -> f32 {
  let p = vec2i(i32(index) % SIZE.x, i32(index) / SIZE.x);
  var behind = vec2f(proposal[indexAt(p, WEST)].z, 0.0);
  if (TWO_D) { behind.y = proposal[indexAt(p, SOUTH)].w; }
  return dot(links.yw * proposal[index].zw - links.xz * behind, INVERSE_SPACING);
}

// The first solve completes the source on its way, which saves a pass over the grid.
fn entryAt(index: u32) -> Entry {
  var entry = system[index];
  if (IS_FIRST) {
    entry.source -= entry.inertia * forceDivergence(index, unpack4x8unorm(entry.weights));
    entry.right = entry.source;
    system[index].source = entry.source;
  }
  return entry;
}

fn finish(index: u32, correction: f32) {
  system[index].right = estimate[index].x + correction;
}
