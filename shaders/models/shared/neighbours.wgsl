// Reads the state around a cell, as that cell must see it across a wave-making line.

@group(0) @binding(2) var<storage> state: array<vec4f>;
@group(0) @binding(3) var<storage> incident: array<Incident>;

// What to add to the fields of the cell at `offset` from p.
fn incidentAt(p: vec2i, offset: vec2i) -> Incident {
  let side = crossing(p, p + offset);
  if (side == 0.0) { return Incident(); }
  let known = incident[stripIndexOf(p, p + offset)];
  return Incident(side * known.wave, side * known.flux);
}

fn stateAt(p: vec2i, offset: vec2i) -> vec4f {
  var value = state[indexOf(p + offset)];
  let side = crossing(p, p + offset);
  if (side != 0.0) { value += vec4f(side * incident[stripIndexOf(p, p + offset)].wave.xyz, 0.0); }
  return value;
}

// A direction is written once, for x. For y, this swaps the components so that the same code serves.
fn turned(value: vec4f, axis: vec2i) -> vec4f {
  return select(value, value.xzyw, axis.y == 1);
}

fn along(value: vec2f, axis: vec2i) -> f32 {
  return select(value.x, value.y, axis.y == 1);
}
