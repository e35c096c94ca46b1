// Breaking in one cell, implicit in the cell's own height.

// The sea in a cell before it breaks.
struct Surf {
  variance: f32,
  // The angular frequency of the energy period, and the mean of Cg cos θ.
  omega: f32,
  advance: f32,
  depth: f32,
  // In the column before; the same as `depth` if there was no water.
  depthBehind: f32,
}

struct Loss {
  // ε_b δx, in m/s.
  rate: f32,
  // The share of the waves that are breaking.
  share: f32,
  // What is left of the variance when it has been held to the highest wave that the depth carries.
  kept: f32,
}

// Battjes and Janssen's γ and α, fitted to three laboratory cases together.
const BREAKER_INDEX = 0.9;
const BORE_STRENGTH = 1.6;
// Goda's chart ends at 1:10.
const MAX_SLOPE = 0.1;

// H_m: limited by the depth, or in deep water by Miche's steepness.
fn highestWave(k: f32, depth: f32) -> f32 {
  return min(BREAKER_INDEX * depth, 0.88 / k);
}

// D = (α/4) Q f H_m², where (1 − Q) / −ln Q = (H_rms / H_m)². Newton's method finds u = −ln Q from above.
fn battjesJanssen(surf: Surf, variance: f32, highest: f32) -> vec2f {
  let ratio = clamp(8.0 * variance / (highest * highest), 0.02, 0.999);
  var u = 1.0 / ratio;
  for (var i = 0; i < 8; i++) {
    let q = exp(-u);
    u -= (1.0 - q - ratio * u) / (q - ratio);
  }
  let share = select(exp(-u), 0.0, ratio <= 0.02);
  let dissipation = 0.25 * BORE_STRENGTH * share * surf.omega / (2.0 * PI) * highest * highest;
  return vec2f(setting.spacing.x * dissipation / variance, share);
}

// 1 − e^(−x), which keeps its precision when x is small.
fn saturation(x: vec2f) -> vec2f {
  return select(1.0 - exp(-x), x * (1.0 - x / 2.0 * (1.0 - x / 3.0)), x < vec2f(0.02));
}

// ε_b = (C/δx) [1 − R(H_b leaving) / R(H_b entering)], with H_b Goda's breaker height and R the share of
// Rayleigh-distributed energy below it: R = 1 − (1 + q) e^(−q), q = (π/4) (1.6 H_b / Hs)².
fn takayama(surf: Surf, variance: f32, phaseSpeed: f32) -> vec2f {
  let slope = clamp((surf.depthBehind - surf.depth) / setting.spacing.x, 1e-9, MAX_SLOPE);
  let deepLength = GRAVITY * setting.period * setting.period / (2.0 * PI);
  let relative = vec2f(surf.depthBehind, surf.depth) / deepLength;
  let breaker = 0.17 * deepLength * saturation(1.5 * PI * relative * (1.0 + 15.0 * pow(slope, 4.0 / 3.0)));
  let q = min(PI / 4.0 * 0.16 * breaker * breaker / variance, vec2f(50.0));
  let below = select(1.0 - (1.0 + q) * exp(-q), q * q * (0.5 - q * (1.0 / 3.0 - q / 8.0)), q < vec2f(0.1));
  if (below.y >= below.x) { return vec2f(0.0); }
  return vec2f(phaseSpeed * (1.0 - below.y / below.x), select(exp(-q.y), 0.0, q.y >= 50.0));
}

fn closure(surf: Surf, variance: f32, k: f32) -> vec2f {
  if (TAKAYAMA) { return takayama(surf, variance, surf.omega / k); }
  return battjesJanssen(surf, variance, highestWave(k, surf.depth));
}

// `hasRun` is false in the first column, where the waves have had no distance to break in.
fn breakingLoss(surf: Surf, hasRun: bool) -> Loss {
  let k = wavenumberOf(surf.omega, surf.depth);
  var loss = Loss(0.0, 0.0, 1.0);
  var variance = surf.variance;
  if (IRREGULAR) {
    var found = closure(surf, variance, k);
    if (hasRun && found.x > 0.0) {
      // Bisection for the share r of the variance that is left: r (1 + rate(r) / advance) = 1.
      var left = 0.5;
      for (var step = 0.25; step > 1e-6; step *= 0.5) {
        variance = left * surf.variance;
        found = closure(surf, variance, k);
        left += select(step, -step, left * (surf.advance + found.x) > surf.advance);
      }
      loss.rate = found.x;
    }
    loss.share = found.y;
  }
  let highest = highestWave(k, surf.depth);
  if (8.0 * variance > highest * highest) {
    loss.kept = highest * highest / (8.0 * variance);
    loss.share = 1.0;
  }
  return loss;
}
