// Copies what a viewer needs into a texture: the surface, the bed, the white water and the depth.

@group(0) @binding(2) var<storage> state: array<vec4f>;
@group(0) @binding(6) var<storage> turbulence: array<vec2f>;
@group(0) @binding(18) var picture: texture_storage_2d<rgba16float, write>;

// A dry cell takes the surface of its wet neighbours, so that the water meets the bed between cells.
fn surfaceOf(p: vec2i, own: vec4f) -> f32 {
  if (isWet(own)) { return own.x; }
  var wet = vec2f(0.0);
  for (var n = 0; n < 9; n++) {
    let cell = state[indexOf(clamp(p + vec2i(n % 3, n / 3) - 1, PHYSICAL_LOW, PHYSICAL_HIGH - 1))];
    wet += f32(isWet(cell)) * vec2f(cell.x, 1.0);
  }
  return select(-own.w, min(wet.x / max(wet.y, 1.0), -own.w), wet.y > 0.0);
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy) + PHYSICAL_LOW;
  if (!isPhysical(p)) { return; }
  let own = state[indexOf(p)];
  let k = turbulence[(clock.steps % 2u) * CELLS + indexOf(p)].x;
  // On a coarse grid a bore loses its energy in the upwind scheme. It shows as a sharp fall in velocity.
  let fall = state[indexOf(p - EAST)].y - own.y + state[indexOf(p - NORTH)].z - own.z;
  let celerity = sqrt(GRAVITY * max(depthOf(own), 20.0 * DRY_DEPTH));
  let churn = max(sqrt(k) / celerity, clamp(2.0 * (fall / celerity - 0.04), 0.0, 0.35));
  let surface = surfaceOf(p, own);
  textureStore(picture, id.xy, vec4f(surface, -own.w, churn, select(0.0, depthOf(own), isWet(own)) + min(0.0, surface + own.w)));
}
