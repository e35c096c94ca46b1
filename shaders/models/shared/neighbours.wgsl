// Reads the state around a cell, as that cell must see it across a wave-making line.

@group(0) @binding(2) var<storage> state: array<vec4f>;

fn stateAt(p: vec2i, offset: vec2i) -> vec4f {
  return state[indexOf(p + offset)] + vec4f(incidentAt(p, offset).wave.xyz, 0.0);
}
