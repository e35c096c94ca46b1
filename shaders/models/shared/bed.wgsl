// What the host works out once about the bed around each cell.

@group(0) @binding(4) var<storage> beds: array<vec4u>;

struct Bed {
  // Of the still depth h, smoothed and limited: ∇h, and h times (h_xx, h_yy, h_xy).
  slope: vec2f,
  curvature: vec3f,
  // The surface velocity at which a wave starts to break, over √(gD).
  breakingIndex: f32,
  flags: u32,
}

fn bedAt(index: u32) -> Bed {
  let bits = beds[index];
  let last = unpack2x16float(bits.z);
  return Bed(unpack2x16float(bits.x), vec3f(unpack2x16float(bits.y), last.x), last.y, bits.w);
}

// 1 for each linked face and 0 for a wall or a cliff: the two faces behind the cell's centre, then the two
// ahead. The cell's own face is z. Stencils reach across linked faces only, and mirror at the others.
fn linksOf(bed: Bed, axis: vec2i) -> vec4f {
  return vec4f((vec4u(bed.flags >> u32(8 * axis.y)) >> vec4u(0u, 1u, 2u, 3u)) & vec4u(1u));
}

// The same for the third face ahead.
fn farLinkOf(bed: Bed, axis: vec2i) -> f32 {
  return f32((bed.flags >> u32(8 * axis.y + 4)) & 1u);
}

// Whether the face behind the cell's centre, and the face ahead, is a wall of the grid.
fn wallsOf(bed: Bed, axis: vec2i) -> vec2<bool> {
  return (vec2u(bed.flags >> u32(8 * axis.y)) & vec2u(32u, 64u)) != vec2u(0u);
}
