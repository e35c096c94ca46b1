// One half of an alternating-direction sweep, as a system for the line solver.

struct Sweep {
  shift: f32,
  // The next right-hand side is gain × the solution + carry × (f − t).
  gain: f32,
  carry: f32,
}

@group(0) @binding(0) var<uniform> clock: Clock;
@group(0) @binding(1) var<uniform> sweep: Sweep;
@group(0) @binding(9) var<storage, read_write> system: array<vec4f>;

fn isActive() -> bool {
  return clock.running == 1u;
}

fn rowAt(index: u32) -> Row {
  let entry = system[index];
  let bits = u32(entry.y) >> (2u * AXIS);
  let coupling = entry.x * vec2f(vec2u(bits, bits >> 1u) & vec2u(1u)) / (SPACING[AXIS] * SPACING[AXIS]);
  return Row(-coupling.x, sweep.shift + 0.5 + coupling.x + coupling.y, -coupling.y, entry.w, entry.z - entry.w);
}

fn deliver(index: u32, x: f32, carried: f32) {
  system[index].w = sweep.gain * x + sweep.carry * carried;
}
