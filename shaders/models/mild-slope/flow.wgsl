// The flow at the centre of a cell, through its whole depth.

@group(0) @binding(5) var<storage> modes: array<f32>;

struct Flow {
  // U.
  velocity: vec2f,
  // What the modes add to it along x and along y.
  x: Profile,
  y: Profile,
}

// The mean of the two faces along an axis, without U.
fn profileAlong(p: vec2i, axis: vec2i, bed: Bed, states: mat3x4f) -> Profile {
  let inverse = along(INVERSE_SPACING, axis);
  let links = 0.5 * linksOf(bed, axis).yz;
  let still = vec4f(1.0, 0.0, 0.0, 1.0);
  let terms = SHAPES * mat3x3f(modesAt(indexAt(p, away(axis, -1, 0))), modesAt(indexOf(p)), modesAt(indexAt(p, axis)));
  let behind = profileBetween(still * states[0], states[1], terms[0], terms[1], inverse);
  var u = profileBetween(still * states[1], states[2], terms[1], terms[2], inverse);
  u.base = links.x * behind.base + links.y * u.base;
  u.even = links.x * behind.even + links.y * u.even;
  u.odd = links.x * behind.odd + links.y * u.odd;
  return u;
}

fn flowAt(p: vec2i, own: vec4f, around: mat4x4f, bed: Bed) -> Flow {
  return Flow(
    0.5 * (own.yz + vec2f(around[0].y, around[2].z)),
    profileAlong(p, EAST, bed, mat3x4f(around[0], own, around[1])),
    profileAlong(p, NORTH, bed, mat3x4f(around[2], own, around[3])),
  );
}

fn velocityAt(flow: Flow, own: vec4f, z: f32) -> vec2f {
  let sigma = saturate((z + own.w) / max(depthOf(own), DRY_DEPTH));
  return flow.velocity + f32(isWet(own)) * vec2f(speedAtHeight(flow.x, sigma), speedAtHeight(flow.y, sigma));
}
