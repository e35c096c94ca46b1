// The plainest traffic that a kernel can make: each invocation moves one vector.

@group(0) @binding(0) var<storage> original: array<vec4u>;
@group(0) @binding(1) var<storage, read_write> copy: array<vec4u>;

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = id.x + id.y * ROW;
  copy[index] = original[index];
}
