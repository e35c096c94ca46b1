// Solves a tridiagonal system along every line of a grid, cyclic or not:
//
//     lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1] = right[i]
//
// A line is cut into PARTS runs, one to an invocation. Each run is eliminated down to its last unknown,
// cyclic reduction solves for those, and each run is substituted back. With one part this is Thomas's
// algorithm, and has no barrier.
//
// The host defines LENGTH, LINES, STRIDE, LINE_STRIDE, CYCLIC, PARTS (a power of two, at most LENGTH) and
// GROUP_LINES. The system defines `isActive()`, `rowAt(index, layer) -> Row` and
// `deliver(index, layer, x, carried)`. Layers are grids that follow one another in memory, and are solved together.

struct Row {
  lower: f32,
  diagonal: f32,
  upper: f32,
  right: f32,
  // Handed back to `deliver`, which saves it a load.
  carried: f32,
}

// An eliminated row, x[i] = z - y x[i+1] - x (the unknown before the run), with `carried` in w.
@group(0) @binding(20) var<storage, read_write> scratch: array<vec4f>;

var<workgroup> exchange: array<vec4f, PARTS * GROUP_LINES>;

// Neighbouring invocations take neighbouring addresses: runs along a row, but lines across columns.
fn slotOf(line: u32, part: u32) -> u32 {
  return select((part % PARTS) * GROUP_LINES + line, line * PARTS + part % PARTS, STRIDE == 1u);
}

// Each run gives its last eliminated row, and its first unknown as
// head.z + head.x (the unknown before the run) + head.y (its own last unknown).
// Returns the unknown before the run and the run's last.
fn joinRuns(line: u32, part: u32, head: vec3f, tail: vec4f) -> vec2f {
  if (PARTS == 1u) {
    return vec2f((tail.z - tail.y * head.z) / (1.0 + tail.x + tail.y * (head.x + head.y)));
  }
  let own = slotOf(line, part);
  exchange[own] = vec4f(head, 0.0);
  workgroupBarrier();
  let next = exchange[slotOf(line, part + 1u)];
  var row = vec3f(tail.x, tail.y * next.y, tail.z - tail.y * next.z) / (1.0 + tail.y * next.x);
  for (var reach = 1u; reach < PARTS; reach *= 2u) {
    workgroupBarrier();
    exchange[own] = vec4f(row, 0.0);
    workgroupBarrier();
    let below = exchange[slotOf(line, part + PARTS - reach)];
    let above = exchange[slotOf(line, part + reach)];
    row = vec3f(-row.x * below.x, -row.y * above.y, row.z - row.x * below.z - row.y * above.z)
      / (1.0 - row.x * below.y - row.y * above.x);
  }
  // The reach is now the whole cycle, so both neighbours are the unknown itself.
  let last = row.z / (1.0 + row.x + row.y);
  workgroupBarrier();
  exchange[own].x = last;
  workgroupBarrier();
  return vec2f(exchange[slotOf(line, part + PARTS - 1u)].x, last);
}

@compute @workgroup_size(PARTS * GROUP_LINES)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) local: u32) {
  if (!isActive()) { return; }
  let member = select(local % GROUP_LINES, local / PARTS, STRIDE == 1u);
  let part = select(local / GROUP_LINES, local % PARTS, STRIDE == 1u);
  let line = group.x * GROUP_LINES + member;
  let origin = line * LINE_STRIDE + group.y * LENGTH * LINES;
  let first = part * LENGTH / PARTS;
  let end = select(first, (part + 1u) * LENGTH / PARTS, line < LINES);

  var tail = vec4f(-1.0, 0.0, 0.0, 0.0);
  var head = vec3f(0.0, 1.0, 0.0);
  for (var i = first; i < end; i++) {
    let index = origin + i * STRIDE;
    let row = rowAt(index, group.y);
    if (i > first && (CYCLIC || PARTS > 1u)) {
      head = vec3f(head.x - head.y * tail.x, -head.y * tail.y, head.z + head.y * tail.z);
    }
    let scale = 1.0 / (row.diagonal - row.lower * tail.y);
    tail = vec4f(vec3f(-row.lower * tail.x, row.upper, row.right - row.lower * tail.z) * scale, row.carried);
    scratch[index] = tail;
  }

  let ends = joinRuns(member, part, head, tail);
  var x = ends.y;
  for (var i = end; i > first; i--) {
    let index = origin + (i - 1u) * STRIDE;
    let row = scratch[index];
    x = select(row.z - row.y * x - row.x * ends.x, x, i == end);
    deliver(index, group.y, x, row.w);
  }
}
