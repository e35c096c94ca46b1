// Keeps the head as the first estimate for the next solve, carried forward to the time of the prediction.

@group(0) @binding(5) var<storage, read_write> estimate: array<vec2f>;
@group(0) @binding(9) var<storage> system: array<vec4f>;

fn afterContinuity(index: u32) {
  if (!DISPERSION) { return; }
  let head = system[index].w;
  let last = estimate[index].y;
  let reach = select(clock.dt.x / clock.dt.y, 0.0, clock.steps == 0u);
  estimate[index] = select(vec2f(head, last), vec2f(head + reach * (head - last), head), clock.predicting == 1u);
}
