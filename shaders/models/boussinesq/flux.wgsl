// The volume flux through each face:
//
//     M = D { u + [z_a²/2 − (h² − hη + η²)/6] ∇B + [z_a + (h − η)/2] ∇A }
//
// It also brings G to the faces, and completes the head equation with its divergence.

@group(0) @binding(7) var<storage> divergence: array<vec4f>;
@group(0) @binding(8) var<storage> stress: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> system: array<vec4f>;
// M and G on the east and north faces.
@group(0) @binding(10) var<storage, read_write> flux: array<vec4f>;

// The depth that flows through a face, by hydrostatic reconstruction (Audusse et al. 2004): the upwind
// surface above the higher of the two beds. Arguments are (η, D) and their differences across three faces.
fn upwindDepth(speed: f32, own: vec2f, next: vec2f, behind: vec2f, across: vec2f, ahead: vec2f) -> f32 {
  let left = own + 0.5 * limitedSlope(behind, across);
  let right = next - 0.5 * limitedSlope(across, ahead);
  return max(0.0, select(right.x, left.x, speed > 0.0) - max(left.x - left.y, right.x - right.y));
}

fn column(state: vec4f) -> vec2f {
  return vec2f(state.x, depthOf(state));
}

// Returns M and G on the face ahead, and this direction's part of ∇·G.
fn faceAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec4f, cell: vec4f, blend: Blend) -> vec3f {
  let inverse = along(INVERSE_SPACING, axis);
  let links = linksOf(bed, axis);
  let next = stateAt(p, axis);
  let behind = links.y * (column(own) - column(stateAt(p, -axis)));
  let across = links.z * (column(next) - column(own));
  let ahead = links.w * (column(stateAt(p, 2 * axis)) - column(next));
  let nextBlend = unpackBlend(stress[indexOf(p + axis)].w);

  var speed = turned(own, axis).y;
  let centred = 0.5 * (column(own) + column(next)) - (ahead - behind) / 16.0;
  let upwind = upwindDepth(speed, column(own), column(next), behind, across, ahead);
  let depth = mix(max(centred.y, 0.0), upwind, max(blend.upwind, nextBlend.upwind));
  if (!DISPERSION) { return vec3f(depth * speed, 0.0, 0.0); }

  let nextCell = divergence[indexOf(p + axis)];
  let gradients = (nextCell.xy + incidentAt(p, axis).flux.z * vec2f(1.0, next.w) - cell.xy) * inverse;
  let profile = meanProfile(0.5 * (own.x + next.x), 0.5 * (own.w + next.w));
  speed += links.z * min(blend.dispersive, nextBlend.dispersive) * dot(profile, gradients);

  let neighbours = vec2f(along(divergence[indexOf(p - axis)].zw, axis), along(nextCell.zw, axis));
  let G = links.yz * 0.5 * (along(cell.zw, axis) + neighbours);
  return vec3f(depth * speed, G.y, (G.y - G.x) * inverse);
}

@compute @workgroup_size(GROUP.x, GROUP.y)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = vec2i(id.xy);
  if (isIdle(p)) { return; }
  let index = indexOf(p);
  let own = state[index];
  let bed = bedAt(index);
  let cell = divergence[index];
  let blend = unpackBlend(stress[index].w);

  let x = faceAlong(p, EAST, bed, own, cell, blend);
  var y = vec3f(0.0);
  if (TWO_D) { y = faceAlong(p, NORTH, bed, own, cell, blend); }
  flux[index] = vec4f(x.x, y.x, x.y, y.y);
  if (DISPERSION) {
    let entry = system[index];
    system[index] = entry - vec4f(0.0, 0.0, vec2f(entry.x * (x.z + y.z)));
  }
}
