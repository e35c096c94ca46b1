// What the solved modes give: the volume flux M = D ⟨u⟩, the head B, and the stresses of breaking.

@group(0) @binding(5) var<storage> modes: array<f32>;
@group(0) @binding(6) var<storage> turbulence: array<vec2f, 2u * CELLS>;
@group(0) @binding(7) var<storage, read_write> heads: array<Head>;
// D ν ∇·⟨u⟩ at the centre; the vorticity ω, and D ν ω, at the north-east corner; and the Blend.
@group(0) @binding(8) var<storage, read_write> stress: array<vec4f, CELLS>;
// M, and the velocity at the bed less U, on the east and north faces.
@group(0) @binding(10) var<storage, read_write> flux: array<vec4f, CELLS>;

struct Axis {
  flux: f32,
  slip: f32,
  // On the faces behind and ahead.
  surface: vec2f,
  // The derivatives along the axis of ⟨u⟩, of D ⟨u⟩ and of U.
  stretch: vec3f,
  // The cell ahead: its velocity across the axis, its depth, and the link to it.
  ahead: vec3f,
}

fn lookAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec4f, terms: vec3f, blend: Blend) -> Axis {
  let faces = facesAlong(p, axis, bed, own, terms);
  let links = faces.links;
  let next = faces.states[2];
  let speed = faces.states[1].y;
  let means = vec2f(momentOf(faces.behind, 0.0), momentOf(faces.ahead, 0.0));
  let mean = mix(speed, means.y, links.y);

  let reach = reachAlong(p, axis, bed, columnOf(faces.states[0]), own, next);
  let nextBlend = unpackBlend(modes[BLENDS + indexAt(p, axis)]);
  let upwind = max(1.0 - links.y, max(blend.upwind, nextBlend.upwind));
  let depth = mix(0.5 * (depthOf(own) + depthOf(next)), upwindDepth(mean, reach), upwind);
  let smoothing = links.y * min(blend.dispersive, nextBlend.dispersive) * smoothingFlux(reach, depth);

  let outward = links * vec2f(-1.0, 1.0) * along(INVERSE_SPACING, axis);
  return Axis(
    depth * mean + smoothing,
    links.y * (faces.ahead.base - speed),
    links * vec2f(speedAtHeight(faces.behind, 1.0), speedAtHeight(faces.ahead, 1.0)),
    outward * mat3x2f(means, means * vec2f(faces.behind.depth, faces.ahead.depth), vec2f(faces.states[0].y, speed)),
    vec3f(next.z, depthOf(next), links.y),
  );
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p)) { return; }
  let index = indexOf(p);
  let own = state[index];
  let bed = bedAt(index);
  let terms = SHAPES * modesAt(index);
  let packed = modes[BLENDS + index];
  let blend = unpackBlend(packed);
  let x = lookAlong(p, EAST, bed, own, terms, blend);
  var y: Axis;
  if (TWO_D) { y = lookAlong(p, NORTH, bed, own, terms, blend); }
  flux[index] = vec4f(x.flux, y.flux, x.slip, y.slip);

  let depth = max(depthOf(own), DRY_DEPTH);
  let stretch = x.stretch + y.stretch;
  let surface = vec4f(x.surface, y.surface);
  heads[index] = Head(bernoulliOf(own, terms, surface, stretch.y, blend.dispersive), pack2x16float(0.5 * (surface.xz + surface.yw)));

  let linked = x.ahead.z * y.ahead.z * f32(min(depthOf(own), min(x.ahead.y, y.ahead.y)) > DRY_DEPTH);
  let vorticity = linked * dot(vec2f(x.ahead.x - own.z, own.y - y.ahead.x), INVERSE_SPACING);
  var nu = vec2f(0.0);
  if (BREAKING) { nu = viscosities(turbulence[(clock.steps % 2u) * CELLS + index].y, depth, blend.dispersive); }
  let jet = jetViscosity(abs(x.stretch.z) + abs(y.stretch.z) + abs(vorticity), blend.dispersive);
  let thinnest = min(depth, 2.0 * min(x.ahead.y, y.ahead.y));
  stress[index] = vec4f(depth * (nu.x * stretch.x + jet * stretch.z), vorticity, thinnest * (nu.y + jet) * vorticity, packed);
}
