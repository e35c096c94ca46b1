// Stores a wave maker's result for one point of its line. The line is the face of the strip's second cell.

@group(0) @binding(3) var<storage, read_write> incident: array<Incident>;

// A smooth step from 0 to 1 over `span` seconds, and its rate.
fn easeIn(seconds: f32, span: f32) -> vec2f {
  let t = saturate(seconds / span);
  return vec2f(t * t * (3.0 - 2.0 * t), 6.0 * t * (1.0 - t) / span);
}

// Each cell of `strip` has the rate of its normal velocity in flux.w. `scale` is a factor and its rate.
fn publish(side: i32, point: i32, strip: array<Incident, STRIP>, scale: vec2f) {
  let first = stripIndex(side, point, 0);
  let axis = side / 2;
  let normal = vec3f(strip[0].wave[1 + axis], strip[1].wave[1 + axis], strip[2].wave[1 + axis]);
  let tangential = vec2f(strip[1].wave[2 - axis], strip[2].wave[2 - axis]);

  // The head's gradient is rebuilt from the acceleration that the velocities really have. A linear or
  // eased-in wave misses by a little, and on a fine grid the head equation would make a spike of that.
  let advection = 0.5 * (normal.y * (normal.z - normal.x) + tangential.y * tangential.y - tangential.x * tangential.x);
  let rates = scale.x * vec3f(strip[0].flux.w, strip[1].flux.w, strip[2].flux.w) + scale.y * normal;
  let falls = rates * SPACING[axis] + scale.x * scale.x * advection;
  let heads = 0.5 * scale.x * (strip[1].wave.w + strip[2].wave.w)
    + vec4f(falls.x, 0.0, 0.0, -falls.z) + 0.5 * falls.y * vec4f(1.0, 1.0, -1.0, -1.0);

  // The second cell's flux.w becomes the volume carried across the line in this step. The first cell's
  // becomes the present flux, kept for the next step.
  let flux = scale.x * (26.0 * strip[1].flux[axis] - strip[0].flux[axis] - strip[2].flux[axis]) / 24.0;
  let kept = vec4f(flux, 0.5 * clock.dt.x * (incident[first].flux.w + flux), 0.0, 0.0);
  for (var cell = 0; cell < STRIP; cell++) {
    incident[first + cell] = Incident(
      vec4f(scale.x * strip[cell].wave.xyz, heads[cell]),
      vec4f(scale.x * strip[cell].flux.xyz, kept[cell]),
    );
  }
}
