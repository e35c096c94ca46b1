// Ishii's line boundary. Inside the line the fields are the total waves; outside, in the absorber, they are
// the outgoing waves alone. A stencil that reaches across adds or subtracts the known incident wave.

struct Incident {
  // η, u, v and the head.
  wave: vec4f,
  // The volume fluxes on the east and north faces, and the divergence of the velocity. See `publish` for w.
  flux: vec4f,
  // The mild-slope model's vertical modes.
  modes: vec3f,
}

// The incident wave is known in a strip of four cells, two on each side of the line.
const STRIP = 4;
const POINTS = max(SIZE.x, SIZE.y);

// Sides are numbered west, east, south, north.
fn stripIndex(side: i32, point: i32, cell: i32) -> i32 {
  return (side * POINTS + point) * STRIP + cell;
}

fn insideLines(p: vec2i) -> vec2<bool> {
  return !HAS_LINES | ((p >= LINE_LOW) & (p < LINE_HIGH));
}

// +1 if cell p holds total waves and q does not, -1 the other way round, and otherwise 0.
fn crossing(p: vec2i, q: vec2i) -> f32 {
  return f32(all(insideLines(p))) - f32(all(insideLines(q)));
}

// Where the incident wave of cell q is kept, given that a line runs between it and p.
fn stripIndexOf(p: vec2i, q: vec2i) -> i32 {
  let acrossX = insideLines(p).x != insideLines(q).x;
  let position = select(q.yx, q, acrossX);
  let low = select(LINE_LOW.y, LINE_LOW.x, acrossX);
  let high = select(LINE_HIGH.y, LINE_HIGH.x, acrossX);
  let isHigh = position.x >= low + STRIP / 2;
  let point = select(wrap(q).x, wrap(q).y, acrossX);
  return stripIndex(select(2, 0, acrossX) + i32(isHigh), point, position.x - select(low, high, isHigh) + STRIP / 2);
}
