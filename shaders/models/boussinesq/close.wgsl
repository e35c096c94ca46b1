// The Boussinesq model's part in settle.wgsl: it advances the turbulence, and finds how fast the cell can change.

fn closeStep(p: vec2i, own: vec4f, around: mat4x4f, bed: Bed) -> Stiffness {
  let flow = flowAt(p, own, around, bed);
  var k = 0.0;
  if (BREAKING) { k = advanceTurbulence(p, own, transpose(around)[0], bed, flow); }
  let profile = -flow.dispersive * dot(meanProfile(own.x, own.w), vec2f(1.0, own.w)) * GRID_K2;
  let inertia = 1.0 + flow.dispersive * inertiaOf(own.x, own.w) * GRID_K2;
  let nu = limitedViscosities(k, own, flow.dispersive);
  return Stiffness((1.0 + profile) / inertia, max(2.0 * (nu.x + nu.z * profile) / inertia, f32(TWO_D) * nu.y));
}
