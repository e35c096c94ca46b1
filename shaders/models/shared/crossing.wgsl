// Reads the incident wave that a stencil must add when it reaches across a wave-making line.

@group(0) @binding(3) var<storage> incident: array<Incident>;

// What to add to the fields of the cell at `offset` from p.
fn incidentAt(p: vec2i, offset: vec2i) -> Incident {
  let side = crossing(p, p + offset);
  if (side == 0.0) { return Incident(); }
  let known = incident[stripIndexOf(p, p + offset)];
  return Incident(side * known.wave, side * known.flux, side * known.modes);
}
