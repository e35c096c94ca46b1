// The two faces of a cell along one axis, as that cell must see them across a wave-making line.

struct Faces {
  links: vec2f,
  behind: Profile,
  ahead: Profile,
  // The states behind, here and ahead, turned along the axis.
  states: mat3x4f,
}

fn termsAt(p: vec2i, offset: vec2i) -> vec3f {
  return SHAPES * (modesAt(indexAt(p, offset)) + USED_MODES * addedModes(p, offset));
}

fn facesAlong(p: vec2i, axis: vec2i, bed: Bed, own: vec4f, terms: vec3f) -> Faces {
  let inverse = along(INVERSE_SPACING, axis);
  let states = mat3x4f(turned(stateAt(p, away(axis, -1, 0)), axis), turned(own, axis), turned(stateAt(p, axis), axis));
  return Faces(
    linksOf(bed, axis).yz,
    profileBetween(states[0], states[1], termsAt(p, away(axis, -1, 0)), terms, inverse),
    profileBetween(states[1], states[2], terms, termsAt(p, axis), inverse),
    states,
  );
}
