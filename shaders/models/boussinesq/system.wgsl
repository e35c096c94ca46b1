// The head equation, (H + V) φ = f, with H = ½ − c ∂²/∂x² and V = ½ − c ∂²/∂y², is solved by Peaceman and
// Rachford's alternating directions:
//
//     (r + H) φ* = (r − V) φ + f,    (r + V) φ = (r − H) φ* + f
//
// Each right-hand side t follows from the solve before it with no stencil, since (r′ − H) φ* = (r + r′) φ* − t.
// A cell's entry in `system` is (c, its links as bits, f, t), and the last solve leaves φ in place of t.

// Links are west, east, south and north. `bend` is ∂²/∂y² of the first estimate.
fn openSweeps(c: f32, links: vec4f, f: f32, head: f32, bend: f32) -> vec4f {
  return vec4f(c, dot(links, vec4f(1.0, 2.0, 4.0, 8.0)), f, f + (FIRST_SHIFT - 0.5) * head + c * bend);
}
