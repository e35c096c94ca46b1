// What a step remembers between its passes.

struct History {
  // (M_x, M_y, u_t, v_t) at the last two steps, which write the two halves in turn.
  rates: array<vec4f, 2u * CELLS>,
  // The part of the corrector that does not change from pass to pass.
  known: array<vec4f, CELLS>,
  // η and depth at the start of the step.
  origin: array<vec2f, CELLS>,
}
