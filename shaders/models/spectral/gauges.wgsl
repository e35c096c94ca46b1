// Adds a finished column to the spectrum of each gauge that lies beside it.

// The four cells round a gauge, and their weights, which are 0 on land.
struct Gauge {
  columns: vec4i,
  rows: vec4i,
  weights: vec4f,
}

@group(0) @binding(1) var<storage> cursor: Cursor;
@group(0) @binding(4) var<storage> media: array<Medium>;
@group(0) @binding(6) var<storage> energy: array<f32>;
@group(0) @binding(13) var<storage> gauges: array<Gauge>;
@group(0) @binding(14) var<storage, read_write> spectra: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  if (cursor.settled == 0u || n >= COMPONENTS) { return; }
  let gauge = gauges[id.y];
  for (var corner = 0; corner < 4; corner++) {
    if (gauge.columns[corner] != cursor.column || gauge.weights[corner] == 0.0) { continue; }
    let j = gauge.rows[corner];
    let variance = energy[j * COMPONENTS + n] / media[j * BANDS + n / BINS].groupSpeed;
    spectra[i32(id.y) * COMPONENTS + n] += gauge.weights[corner] * variance;
  }
}
