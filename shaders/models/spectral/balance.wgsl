// The residual of the energy balance (Mase et al., 8), without breaking, implicit in x and times δx:
//
//     cos θ E_x + sin θ E_y + (w E)_θ = (κ/2ω) cos²θ {(C Cg S_y)_y − ½ C Cg S_yy}
//     w = sin θ (ln C)_x − cos θ (ln C)_y
//
// The residual uses QUICK. The matrix that corrects it is first-order upwind, and so is tridiagonal along y
// and along θ.

@group(0) @binding(1) var<storage> cursor: Cursor;
@group(0) @binding(4) var<storage> media: array<Medium>;
// cos θ and sin θ of each bin.
@group(0) @binding(5) var<storage> bins: array<vec2f>;
@group(0) @binding(6) var<storage> energy: array<f32>;
@group(0) @binding(7) var<storage> previous: array<f32>;
// The weights on rows j − 1, j and j + 1, and the residual.
@group(0) @binding(8) var<storage, read_write> system: array<vec4f>;
// The weights on bins k − 1 and k + 1.
@group(0) @binding(9) var<storage, read_write> turns: array<vec2f>;

// QUICK's departure from the upstream value is held to this share of that value, and of the rise on either
// side of it. So it makes no new extreme, an empty cell gives nothing, and no energy has to be clipped.
// A straight line needs ½; nearer to 1 the iteration slows.
const LIMIT = 0.75;

// `courant` is the cells or bins crossed in one step of the march. Beyond 1, the step smears more than
// upwinding does, and QUICK would only spoil convergence, so it fades out.
fn faceValue(far: f32, upstream: f32, downstream: f32, courant: f32, hasStencil: bool) -> f32 {
  let behind = upstream - far;
  let ahead = downstream - upstream;
  if (!QUICK || !hasStencil || sign(behind) != sign(ahead)) { return upstream; }
  let most = LIMIT * min(min(abs(behind), abs(ahead)), abs(upstream));
  return upstream + clamp(0.375 * ahead + 0.125 * behind, -most, most) / max(1.0, courant);
}

// Any value will do for a row outside the column, since none is used.
fn energyAt(j: i32, component: i32) -> f32 {
  return energy[clamp(wrapped(j), 0, ROWS - 1) * COMPONENTS + component];
}

// What a wall sends into bin k: the flux that reaches it in the bins about the mirror image of k.
fn reflected(first: i32, k: i32) -> f32 {
  let image = setting.mirror - f32(k);
  var flux = 0.0;
  for (var other = max(i32(floor(image)), 0); other <= min(i32(ceil(image)), BINS - 1); other++) {
    let towards = max(0.0, -sign(bins[k].y) * bins[other].y);
    flux += (1.0 - abs(image - f32(other))) * towards * energy[first + other];
  }
  return flux;
}

// A term of the balance: its weights on the neighbour below, the unknown and the neighbour above, and its value.
alias Term = vec4f;

fn advection(j: i32, component: i32, k: i32, bin: vec2f, water: vec4<bool>, near: vec3f) -> Term {
  let rising = bin.y > 0.0;
  let step = select(-1, 1, rising);
  let line = select(near.zyx, near, rising);
  let wet = select(water.wzy, water.xyz, rising);
  let ratio = setting.spacing.x / setting.spacing.y;
  let rate = abs(bin.y) * ratio;
  let courant = rate / bin.x;
  let leaving = rate * faceValue(line.x, line.y, line.z, courant, wet.y && wet.z);
  if (!isInside(wrapped(j - step))) {
    // An open side gives as much as the cell passes on.
    if (select(OPEN.y, OPEN.x, rising)) { return Term(0.0); }
    return Term(0.0, rate, 0.0, leaving - ratio * reflected(j * COMPONENTS + component - k, k));
  }
  let inflow = select(0.0, rate, wet.y);
  let entering = inflow * faceValue(energyAt(j - 2 * step, component), line.x, line.y, courant, wet.x);
  return Term(select(0.0, -inflow, rising), rate, select(-inflow, 0.0, rising), leaving - entering);
}

// Each bin sends its own flux w E the way that its own centre turns, so that the mean direction of a sea
// narrower than a bin turns at the right rate. What turns past either end of the bins is lost.
fn refraction(index: i32, k: i32, bin: vec2f, turning: vec2f, own: f32) -> Term {
  let has = vec4(k > 1, k > 0, k < BINS - 1, k < BINS - 2);
  let at = select(vec4(index), index + vec4(-2, -1, 1, 2), has);
  let w = bin.y * turning.x - bin.x * turning.y;
  // w is a sinusoid in θ, so its value and slope give it in bins k − 2, k − 1, k + 1 and k + 2.
  let ws = vec4f(has) * (w * setting.stepCosines + dot(bin, turning) * setting.stepSines);
  let flux = ws * vec4f(energy[at.x], energy[at.y], energy[at.z], energy[at.w]);
  let ownFlux = w * own;
  let courants = abs(ws.yz) / max(bin.x * setting.stepCosines.yz - bin.y * setting.stepSines.yz, vec2f(1e-3));
  let ends = select(flux.zy, flux.yz, w > 0.0);
  let leaving = sign(w) * faceValue(ends.x, ownFlux, ends.y, abs(w) / bin.x, all(has.yz));
  let fromBelow = select(0.0, faceValue(flux.x, flux.y, ownFlux, courants.x, has.x), ws.y > 0.0);
  let fromAbove = select(0.0, faceValue(flux.w, flux.z, ownFlux, courants.y, has.w), ws.z < 0.0);
  return Term(-max(ws.y, 0.0), abs(w), min(ws.z, 0.0), leaving - fromBelow + fromAbove);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let component = i32(id.x);
  let j = i32(id.y);
  if (cursor.running == 0u || component >= COMPONENTS) { return; }
  let k = component % BINS;
  let index = j * COMPONENTS + component;
  let medium = media[j * BANDS + component / BINS];
  let own = energy[index];
  if (medium.groupSpeed == 0.0) {
    system[index] = vec4f(0.0, 1.0, 0.0, -own);
    turns[index] = vec2f(0.0);
    return;
  }

  let bin = bins[k];
  let cosine = bin.x;
  var alongY = Term(0.0, cosine, 0.0, cosine * (own - previous[index]));
  if (ROWS > 1) {
    let water = (vec4(medium.water) & vec4u(1u, 2u, 4u, 8u)) != vec4u(0u);
    let near = vec3f(energyAt(j - 1, component), own, energyAt(j + 1, component));
    alongY += advection(j, component, k, bin, water, near);
    alongY -= cosine * cosine * Term(medium.diffraction, dot(medium.diffraction, near));
  }
  let alongTheta = refraction(index, k, bin, medium.turning, own);
  system[index] = vec4f(alongY.x, alongY.y + alongTheta.y, alongY.z, -alongY.w - alongTheta.w);
  turns[index] = alongTheta.xz;
}
