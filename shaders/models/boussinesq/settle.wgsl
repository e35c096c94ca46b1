// Ends a step: checks the bounds, advances the turbulence, records statistics, and finds the fastest rate.

// An estimate of the largest eigenvalue of the equations in this cell, which limits the step.
fn fastestRate(own: vec4f, speed: vec2f, k: f32, share: f32) -> f32 {
  let depth = depthOf(own);
  let profile = -share * dot(meanProfile(own.x, own.w), vec2f(1.0, own.w)) * GRID_K2;
  let inertia = 1.0 + share * inertiaOf(own.x, own.w) * GRID_K2;
  let nu = limitedViscosities(k, own, share);

  let waves = (7.0 / 6.0) * sqrt(GRAVITY * depth * GRID_K2 * (1.0 + profile) / inertia);
  let advection = 1.4 * dot(speed, INVERSE_SPACING);
  // The scheme's stable region reaches further along the real axis than the imaginary.
  let diffusion = 0.6 * GRID_K2 * max(2.0 * (nu.x + nu.z * profile) / inertia, f32(TWO_D) * nu.y);
  return length(vec2f(waves + advection, diffusion));
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p) || clock.accepted == 0u) { return; }
  let index = indexOf(p);
  let own = state[index];
  let bed = bedAt(index);
  let around = statesAround(p, own);
  let flow = flowAt(p, own, around, bed);

  var k = 0.0;
  if (BREAKING) { k = advanceTurbulence(p, own, transpose(around)[0], bed, flow); }
  let speed = max(abs(own.yz), abs(vec2f(around[0].y, around[2].z)));
  let rate = select(0.0, fastestRate(own, speed, k, flow.dispersive), isWet(own));

  // Sizes are compared as bits, where NaN is larger than any number whatever the compiler assumes.
  let sizes = bitcast<vec4u>(vec4f(depthOf(own), own.yz, rate)) & vec4u(0x7fffffffu);
  if (any(sizes > bitcast<vec4u>(BOUNDS))) {
    atomicMax(&tally.failure, index + 1u);
    return;
  }
  if (rate > RATE_DECAY * clock.rate && sizes.w > atomicLoad(&tally.rate)) { atomicMax(&tally.rate, sizes.w); }
  if (isPhysical(p)) {
    accumulate(index, own, flow.velocity);
    recordRunup(own, around, bed);
  }
}
