// Stores a wave maker's result for one point of its line.

@group(0) @binding(3) var<storage, read_write> incident: array<Incident>;

// The line is the face of the strip's second cell. That cell's flux.w is the volume that the incident wave
// carries across it in this step; the first cell's is the present rate, kept for the next step.
fn publish(side: i32, point: i32, strip: array<Incident, STRIP>, scale: f32) {
  let first = stripIndex(side, point, 0);
  let axis = side / 2;
  let rate = scale * (26.0 * strip[1].flux[axis] - strip[0].flux[axis] - strip[2].flux[axis]) / 24.0;
  let extra = vec4f(rate, 0.5 * clock.dt.x * (incident[first].flux.w + rate), 0.0, 0.0);
  for (var cell = 0; cell < STRIP; cell++) {
    incident[first + cell] = Incident(scale * strip[cell].wave, vec4f(scale * strip[cell].flux.xyz, extra[cell]));
  }
}
