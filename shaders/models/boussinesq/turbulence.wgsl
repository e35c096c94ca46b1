// Breaking and the one-equation turbulence model, advanced once a step:
//
//     k_t + u_s·∇k = ν_e ∇²k + P − C_D k^(3/2) / l,    P = l² |∂u/∂z|³ / √C_D where the wave is breaking
//
// Upwind advection and an implicit sink keep k positive.

// Two copies of k and the breaking mark, which steps write in turn.
@group(0) @binding(6) var<storage, read_write> turbulence: array<vec2f, 2u * CELLS>;

// A roller's shear is this many times that of the equations' irrotational profile. Fitted to breaking waves.
const ROLLER = 10.0;
const DISSIPATION = 1.0;
// Only water raised by this share of its depth is a crest that can start to break.
const CREST = 0.1;
// A broken wave keeps breaking where its front rises faster than this share of √(gD).
const STEEP_FRONT = 0.15;
// The mark is the maturity of the roller, from 0 to 1. It takes these multiples of √(D/g) to grow and to fade.
const ROLLER_GROWTH = 16.0;
const ROLLER_FADE = 1.5;
// It grows faster where the crest is far past the index, as when a steep bed makes it plunge.
const PLUNGE = 10.0;

// `levels` is η to the west, east, south and north. Returns the new k.
fn advanceTurbulence(p: vec2i, own: vec4f, levels: vec4f, bed: Bed, flow: Flow) -> f32 {
  let source = ((clock.steps + 1u) % 2u) * CELLS;
  let index = indexOf(p);
  let old = turbulence[source + index];
  let depth = max(depthOf(own), DRY_DEPTH);
  let dt = clock.dt.x;
  let surface = velocityAt(flow, own, own.x);

  let links = vec4f(linksOf(bed, EAST).yz, linksOf(bed, NORTH).yz);
  var around = mat4x2f(turbulence[source + indexAt(p, WEST)], turbulence[source + indexAt(p, EAST)], old, old);
  if (TWO_D) {
    around[2] = turbulence[source + indexAt(p, SOUTH)];
    around[3] = turbulence[source + indexAt(p, NORTH)];
  }
  let ks = transpose(around)[0];
  let marks = links * transpose(around)[1];

  let celerity = sqrt(GRAVITY * depth);
  // ∇B lies along the way that a crest travels. A current along the crest does not make it break.
  let onward = abs(dot(surface, flow.gradients[0])) / (length(flow.gradients[0]) + 1e-20);
  let excess = select(0.0, onward / (bed.breakingIndex * celerity), own.x > CREST * depth);
  let rising = -depth * flow.stretch / celerity;
  // A front inherits the mark only from the cell most steeply above it, which is towards its own crest.
  // From any neighbour, breaking would spread along an oblique crest and out to sea.
  let climbs = links * (levels - own.x) * INVERSE_SPACING.xxyy;
  let steepest = max(max(climbs.x, climbs.y), max(climbs.z, climbs.w));
  let uphill = select(vec4f(0.0), marks, climbs == vec4f(steepest));
  let inherited = max(old.y, max(max(uphill.x, uphill.y), max(uphill.z, uphill.w)));
  let kept = select(0.0, inherited, rising > STEEP_FRONT);
  let breaking = flow.inWater && (excess > 1.0 || kept > 0.0);
  let elapsed = dt * celerity / depth;
  let growth = (1.0 + PLUNGE * max(0.0, excess - 1.0)) / ROLLER_GROWTH;
  let mark = saturate(select(old.y - elapsed / ROLLER_FADE, max(old.y, kept) + elapsed * growth, breaking));

  let l = mixingLength(depth);
  let shear = ROLLER * length(flow.gradients * vec2f(own.x, 1.0));
  let production = select(0.0, l * l * shear * shear * shear / sqrt(DISSIPATION), breaking);
  let inverse = INVERSE_SPACING.xxyy;
  let inflow = max(vec4f(0.0), surface.xxyy * vec4f(1.0, -1.0, 1.0, -1.0));
  let exchange = dt * links * inverse * (inflow + eddyViscosity(old.x, depth) * inverse);
  let mixed = old.x + dot(exchange, ks - old.x) / max(1.0, dot(exchange, vec4f(1.0)));
  // A mature roller makes no more energy than the fall of the whole column could give, and a young one less.
  let made = max(mixed, min(mixed + dt * production, mark * mark * GRAVITY * depth));
  let gained = clamp(made, 0.0, GRAVITY * depth);
  let k = select(0.0, gained / (1.0 + dt * DISSIPATION * sqrt(gained) / l), isWet(own) && isPhysical(p));
  turbulence[(clock.steps % 2u) * CELLS + index] = vec2f(k, mark);
  return k;
}
