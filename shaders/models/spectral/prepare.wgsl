// Works out the medium of the next column, for one band in one row.

@group(0) @binding(1) var<storage> cursor: Cursor;
@group(0) @binding(4) var<storage, read_write> media: array<Medium>;

// ln(C / own C), taken as 0 on land, so that a shore does not turn the waves beside it.
fn rise(speeds: vec2f, own: vec2f) -> f32 {
  return log(select(own.x, speeds.x, speeds.x > 0.0) / own.x);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let j = i32(id.x);
  let band = i32(id.y);
  if (cursor.settled == 0u || j >= ROWS) { return; }
  let column = cursor.column + 1;
  let omega = omegas[band];
  let own = speedsOf(omega, depthAt(column, j));
  var medium: Medium;
  if (own.x > 0.0) {
    let behind = speedsOf(omega, depthAt(column - 1, j));
    let below = speedsOf(omega, depthAt(column, j - 1));
    let above = speedsOf(omega, depthAt(column, j + 1));
    let isWater = vec4(depthAt(column, j - 2), below.x, above.x, depthAt(column, j + 2)) > vec4f(0.0);
    medium.groupSpeed = own.y;
    medium.water = dot(vec4u(isWater), vec4u(1u, 2u, 4u, 8u));

    // The coast goes on unchanged beyond an open side.
    let isOpenEdge = (j == 0 && OPEN.x) || (j == ROWS - 1 && OPEN.y);
    let across = select(0.5 * (rise(above, own) - rise(below, own)), 0.0, isOpenEdge);
    medium.turning = vec2f(-rise(behind, own), across * setting.spacing.x / setting.spacing.y) / setting.binWidth;

    // (κ/2ω) {(P S_y)_y − ½ P S_yy}, with P = C Cg, is (κ/4ω δy²) Σ P′ (S′ − S) over the two neighbours.
    // Nothing is diffracted into land or through a side.
    let weight = setting.kappa * setting.spacing.x / (4.0 * omega * setting.spacing.y * setting.spacing.y);
    medium.diffraction = weight * vec3f(below.x, -(below.x * below.y + above.x * above.y) / own.y, above.x);
  }
  media[j * BANDS + band] = medium;
}
