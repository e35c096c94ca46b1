// What every kernel of the march shares. x is the way of the march, and a column runs along y.
//
// The unknown is E = Cg S, with S the variance in one band of frequency and one bin of direction, as a share
// of the incident variance. A column holds ROWS × BANDS × BINS of them, with the bin changing fastest.

struct Setting {
  // Of −2, −1, 1 and 2 bin widths.
  stepCosines: vec4f,
  stepSines: vec4f,
  spacing: vec2f,
  binWidth: f32,
  kappa: f32,
  // The incident variance, m², and significant period, s.
  variance: f32,
  period: f32,
  // The incident mean of ω², which the significant period is scaled by.
  meanSquare: f32,
  tolerance: f32,
  // The mirror image of bin k lies at mirror − k, which need not be whole.
  mirror: f32,
  columns: i32,
  maxIterations: u32,
}

struct Cursor {
  column: i32,
  running: u32,
  // Set from a column's last iteration until the next column's first.
  settled: u32,
  iteration: u32,
  iterations: u32,
  // One more than a row that failed to converge; otherwise 0.
  failedRow: u32,
}

// One band in one cell of the column.
struct Medium {
  // Cg; 0 on land.
  groupSpeed: f32,
  // Which of the rows j − 2, j − 1, j + 1 and j + 2 are water, as bits.
  water: u32,
  // ∇ ln C, times δx / δθ.
  turning: vec2f,
  // The diffraction term's weights on E in rows j − 1, j and j + 1, times δx / cos²θ.
  diffraction: vec3f,
}

const COMPONENTS = BANDS * BINS;
const GRAVITY = 9.81;
const PI = 3.14159265;

@group(0) @binding(0) var<uniform> setting: Setting;

// The row at `j`, round the back if the sides are periodic. It may lie outside the column.
fn wrapped(j: i32) -> i32 {
  return select(j, (j + 2 * ROWS) % ROWS, PERIODIC);
}

fn isInside(j: i32) -> bool {
  return j >= 0 && j < ROWS;
}
