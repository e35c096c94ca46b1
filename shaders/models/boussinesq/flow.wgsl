// The flow at the centre of a cell, through its whole depth.

@group(0) @binding(7) var<storage> divergence: array<vec4f, CELLS>;
@group(0) @binding(8) var<storage> stress: array<vec4f, CELLS>;

struct Flow {
  velocity: vec2f,
  // The columns are ∇B and ∇A.
  gradients: mat2x2f,
  shoaling: vec2f,
  stretch: f32,
  dispersive: f32,
  // Whether the cell has water all round it, so that the gradients mean something.
  inWater: bool,
}

fn gradientsAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec2f) -> vec2f {
  let links = linksOf(bed, axis);
  let behind = links.y * (own - divergence[indexAt(p, away(axis, -1, 0))].xy);
  let ahead = links.z * (divergence[indexAt(p, axis)].xy - own);
  return 0.5 * (behind + ahead) * dot(INVERSE_SPACING, vec2f(axis));
}

fn flowAt(p: vec2i, own: vec4f, around: mat4x4f, bed: Bed) -> Flow {
  let cell = divergence[indexOf(p)].xy;
  let unlinked = vec4f(linksOf(bed, EAST).yz, linksOf(bed, NORTH).yz) == vec4f(0.0);
  let wet = vec4(isWet(around[0]), isWet(around[1]), isWet(around[2]), isWet(around[3]));
  let inWater = isWet(own) && all(wet | unlinked) && isPhysical(p);
  var gradients = mat2x2f(gradientsAlong(p, EAST, bed, cell), vec2f(0.0));
  if (TWO_D) { gradients[1] = gradientsAlong(p, NORTH, bed, cell); }
  let velocity = 0.5 * (own.yz + vec2f(around[0].y, around[2].z));
  let shoaling = SHOALING * own.w * cell.x * bed.slope;
  return Flow(velocity, transpose(gradients) * f32(inWater), shoaling, cell.x, unpackBlend(stress[indexOf(p)].w).dispersive, inWater);
}

fn velocityAt(flow: Flow, own: vec4f, z: f32) -> vec2f {
  return flow.velocity + flow.dispersive * (flow.gradients * profileAt(z, own.x, own.w) + flow.shoaling);
}
