// The mild-slope model's part in sweep.wgsl. The last solve corrects the mode, and leaves the correction in
// the entry's `right`.

@group(0) @binding(5) var<storage, read_write> modes: array<f32>;

fn entryAt(index: u32) -> Entry {
  return system[index];
}

fn finish(index: u32, correction: f32) {
  modes[index] += correction;
  system[index].right = correction;
}
