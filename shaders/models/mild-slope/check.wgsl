// Counts the last correction of the modes towards the corrector's change, so that a step is not accepted until
// the elliptic system is solved to the tolerance.

@group(0) @binding(1) var<storage, read_write> tally: Tally;
@group(0) @binding(2) var<storage> state: array<vec4f, CELLS>;
@group(0) @binding(9) var<storage> system: array<Entry>;

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p) || clock.predicting == 1u) { return; }
  let index = indexOf(p);
  var moved = 0.0;
  for (var mode = 0u; mode < MODES; mode++) { moved += abs(system[mode * CELLS + index].right); }
  // A mode q has the energy of a level of q / √(gD).
  reportChange(moved / sqrt(GRAVITY * max(depthOf(state[index]), DRY_DEPTH)));
}
