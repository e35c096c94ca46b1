// Finds the volume flux and the head that a stencil must add across a wave-making line: the difference between
// those of the total waves and those of the outgoing waves, by the model's own differences. The incident wave's
// own would miss the terms that couple the two, and in deep water that mismatch grows into a spike.
// An invocation takes one point of one line.

@group(0) @binding(2) var<storage> state: array<vec4f, CELLS>;
@group(0) @binding(5) var<storage> modes: array<f32>;
// The wave as the wave maker gives it.
@group(0) @binding(6) var<storage> made: array<Incident>;
// The running mean of the flux that this adds, which is taken out again so that the line pumps no water.
@group(0) @binding(7) var<storage, read_write> drifts: array<f32>;

const DRIFT_PERIODS = 3.0;

// A cell as the total waves have it, and as the outgoing waves have it.
struct Views {
  states: mat2x4f,
  terms: mat2x3f,
}

// The same two views of a face.
struct Crossing {
  flux: vec2f,
  surface: vec2f,
}

fn normalOf(side: i32) -> vec2i {
  return select(EAST, NORTH, side >= 2);
}

fn placeOf(side: i32, point: i32, cell: i32) -> vec2i {
  let first = select(LINE_LOW, LINE_HIGH, side % 2 == 1) - STRIP / 2;
  return wrap(normalOf(side) * (first + cell) + normalOf(side).yx * point);
}

fn viewsAt(side: i32, point: i32, cell: i32) -> Views {
  let p = placeOf(side, point, cell);
  let known = made[stripIndex(side, dot(p, normalOf(side).yx), cell)];
  let shares = vec2f(1.0, 0.0) - f32(isInsideLines(p));
  let own = state[indexOf(p)];
  let wave = vec4f(known.wave.xyz, 0.0);
  let q = modesAt(indexOf(p));
  return Views(
    mat2x4f(own + shares.x * wave, own + shares.y * wave),
    SHAPES * mat2x3f(q + shares.x * USED_MODES * known.modes, q + shares.y * USED_MODES * known.modes),
  );
}

fn crossingOf(own: Views, next: Views, axis: vec2i, link: f32) -> Crossing {
  var result: Crossing;
  for (var n = 0; n < 2; n++) {
    let u = profileBetween(turned(own.states[n], axis), next.states[n], own.terms[n], next.terms[n], along(INVERSE_SPACING, axis));
    result.flux[n] = link * u.depth * momentOf(u, 0.0);
    result.surface[n] = link * speedAtHeight(u, 1.0);
  }
  return result;
}

fn headDifference(side: i32, point: i32, cell: i32, behind: Crossing, ahead: Crossing) -> f32 {
  let axis = normalOf(side);
  let own = viewsAt(side, point, cell);
  var low: Crossing;
  var high: Crossing;
  if (TWO_D) {
    let links = linksOf(bedAt(indexOf(placeOf(side, point, cell))), axis.yx);
    low = crossingOf(viewsAt(side, point - 1, cell), own, axis.yx, links.y);
    high = crossingOf(own, viewsAt(side, point + 1, cell), axis.yx, links.z);
  }
  let surface = transpose(mat4x2f(behind.surface, ahead.surface, low.surface, high.surface));
  let falling = (ahead.flux - behind.flux) * along(INVERSE_SPACING, axis) + (high.flux - low.flux) * along(INVERSE_SPACING, axis.yx);
  let share = unpackBlend(modes[BLENDS + indexOf(placeOf(side, point, cell))]).dispersive;
  return bernoulliOf(own.states[0], own.terms[0], surface[0], falling.x, share)
    - bernoulliOf(own.states[1], own.terms[1], surface[1], falling.y, share);
}

@compute @workgroup_size(32)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let side = LINE_SIDES[id.y];
  let point = i32(id.x);
  let normal = side / 2;
  if (clock.running == 0u || point >= SIZE[1 - normal]) { return; }
  let first = stripIndex(side, point, 0);

  var faces: array<Crossing, 3>;
  var fluxes = vec4f(0.0);
  for (var n = 0; n < 3; n++) {
    faces[n] = crossingOf(viewsAt(side, point, n), viewsAt(side, point, n + 1), normalOf(side), 1.0);
    fluxes[n] = faces[n].flux.x - faces[n].flux.y;
  }
  // These differences are the centred scheme's. In thin or rough water the wave's own flux and head are safer.
  var trust = 1.0;
  for (var cell = 0; cell < STRIP; cell++) {
    let blend = unpackBlend(modes[BLENDS + indexOf(placeOf(side, point, cell))]);
    trust = min(trust, blend.dispersive * (1.0 - blend.upwind));
  }
  for (var n = 0; n < 3; n++) { fluxes[n] = mix(made[first + n].flux[normal], fluxes[n], trust); }
  let slot = first / STRIP;
  if (clock.predicting == 1u) {
    drifts[slot] = mix(drifts[slot], fluxes.y - made[first + 1].flux[normal], clock.dt.x / (DRIFT_PERIODS * PERIOD));
  }

  // The outer cells of the strip have only one face in it, so their change is extrapolated.
  let inner = vec2f(headDifference(side, point, 1, faces[0], faces[1]), headDifference(side, point, 2, faces[1], faces[2]));
  let changes = trust * (inner - vec2f(made[first + 1].wave.w, made[first + 2].wave.w));
  var strip: array<Incident, STRIP>;
  for (var cell = 0; cell < STRIP; cell++) {
    strip[cell] = made[first + cell];
    strip[cell].wave.w += mix(changes.x, changes.y, f32(cell - 1));
    strip[cell].flux[normal] = fluxes[cell] - trust * drifts[slot];
  }
  store(side, point, strip);
}
