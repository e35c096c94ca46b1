// u·∇u on a face, in two forms. Each takes five velocities in a row, with the face's own in the middle.

struct Five {
  behind: vec2f,
  own: f32,
  ahead: vec2f,
}

// Fourth-order centred. Where the velocity zigzags it leans to third-order upwind, which damps the zigzag.
// Returns the term times the spacing. The pairs of a Five are (near, far).
fn centredAdvection(speed: f32, u: Five) -> f32 {
  let odd = u.ahead - u.behind;
  let even = u.ahead + u.behind - 2.0 * u.own;
  let fourth = even.y - 4.0 * even.x;
  let variation = abs(u.ahead.x - u.own) + abs(u.behind.x - u.own) + abs(u.ahead.y - u.ahead.x) + abs(u.behind.y - u.behind.x);
  let zigzag = min(1.0, 2.0 * abs(fourth) / (variation + 1e-20));
  return (speed * (8.0 * odd.x - odd.y) + zigzag * abs(speed) * fourth) / 12.0;
}

// Stelling and Duinmeijer's (2003) form, [∇·(M u) − u ∇·M] / D, which gives a bore its right speed.
// `speeds` is M/D on the two sides of the control volume. Returns the term times the spacing.
fn upwindAdvection(speeds: vec2f, u: Five) -> f32 {
  let inner = vec2f(u.own - u.behind.x, u.ahead.x - u.own);
  let outer = limitedSlope(inner, vec2f(u.behind.x - u.behind.y, u.ahead.y - u.ahead.x));
  let own = limitedSlope(inner.xx, inner.yy).x;
  let behind = select(-0.5 * own, 0.5 * outer.x - inner.x, speeds.x > 0.0);
  let ahead = select(inner.y - 0.5 * outer.y, 0.5 * own, speeds.y > 0.0);
  return speeds.y * ahead - speeds.x * behind;
}
