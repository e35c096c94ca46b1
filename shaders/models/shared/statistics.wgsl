// Statistics, maxima and run-up, kept up to date at the end of every step.

struct Statistics {
  // Running means of η, u and v, and the variance of η. A dry cell's η is its bed.
  moments: array<vec4f, CELLS>,
  maxLevel: array<f32, CELLS>,
}

@group(0) @binding(1) var<storage, read_write> tally: Tally;
@group(0) @binding(14) var<storage, read_write> statistics: Statistics;

// Run-up follows water at least this deep, so that a film left by the backwash does not count.
const RUNUP_DEPTH = 5.0 * DRY_DEPTH;

fn accumulate(index: u32, own: vec4f, velocity: vec2f) {
  if (clock.recording == 0u) { return; }
  let old = statistics.moments[index];
  let offset = vec3f(own.x, velocity) - old.xyz;
  let variance = (1.0 - clock.weight) * (old.w + clock.weight * offset.x * offset.x);
  statistics.moments[index] = vec4f(old.xyz + clock.weight * offset, variance);
  if (isWet(own) && own.x > statistics.maxLevel[index]) { statistics.maxLevel[index] = own.x; }
}

// The level at which the surface, continued from the wet side, meets the bed on the way to the next cell.
fn waterline(own: vec4f, next: vec4f, opposite: vec4f, linked: vec2f) -> f32 {
  let climb = own.w - next.w;
  if (depthOf(next) > RUNUP_DEPTH || climb <= 0.0) { return 0.0; }
  let rise = select(0.0, linked.x * linked.y * (own.x - opposite.x), isWet(opposite));
  let reach = depthOf(own) / (climb - min(rise, 0.5 * climb));
  return min(reach, 1.0) * climb - own.w;
}

fn recordRunup(own: vec4f, around: mat4x4f, bed: Bed) {
  if (depthOf(own) <= RUNUP_DEPTH) { return; }
  let x = linksOf(bed, EAST).yz;
  let y = linksOf(bed, NORTH).yz;
  let lines = select(
    vec4f(
      waterline(own, around[0], around[1], x),
      waterline(own, around[1], around[0], x),
      waterline(own, around[2], around[3], y),
      waterline(own, around[3], around[2], y),
    ),
    vec4f(0.0),
    vec4(wallsOf(bed, EAST), wallsOf(bed, NORTH)),
  );
  let highest = max(-own.w, max(max(lines.x, lines.y), max(lines.z, lines.w)));
  if (highest > 0.0 && bitcast<u32>(highest) > atomicLoad(&tally.runup)) {
    atomicMax(&tally.runup, bitcast<u32>(highest));
  }
}
