// The states of the cells to the west, east, south and north, as they are stored.

@group(0) @binding(2) var<storage> state: array<vec4f>;

fn statesAround(p: vec2i, own: vec4f) -> mat4x4f {
  var around = mat4x4f(state[indexOf(p - EAST)], state[indexOf(p + EAST)], own, own);
  if (TWO_D) {
    around[2] = state[indexOf(p - NORTH)];
    around[3] = state[indexOf(p + NORTH)];
  }
  return around;
}
