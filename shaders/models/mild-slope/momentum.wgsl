// The mild-slope model's part in force.wgsl. The head holds ½ U², so what is left of
//
//     U_t + ∇B + ω × ⟨u⟩ = (1/D) [∇(D ν ∇·⟨u⟩) − ∇×(D ν ω)] − c_f |u_b| u_b / D
//
// is the vortex force and the stress. Where the upwind scheme takes over the advection, ∇(½ U²) is given back.

@group(0) @binding(8) var<storage> stress: array<vec4f, CELLS>;

fn upwindAt(index: u32) -> f32 {
  return unpackBlend(stress[index].w).upwind;
}

// ω on the face, leaning upstream wherever it is rough. The values are at four corners across the face.
fn carriedVorticity(values: vec4f, speed: f32) -> f32 {
  let rises = values.yzw - values.xyz;
  let slopes = 0.5 * limitedSlope(rises.xy, rises.yz);
  return select(values.z - slopes.y, values.y + slopes.x, speed > 0.0);
}

fn driveAt(p: vec2i, axis: vec2i, bed: Bed, site: Site) -> Drive {
  let across = axis.yx;
  let inverse = along(INVERSE_SPACING, axis);
  let own = stress[indexOf(p)];
  var traction = (stress[indexAt(p, axis)].x - own.x) * inverse;
  var kinetic = site.row.near.y * site.row.near.y - site.row.near.x * site.row.near.x;
  var vortex = 0.0;
  if (TWO_D) {
    let turn = f32(axis.x - axis.y);
    let right = stress[indexAt(p, away(axis, 0, -1))];
    traction -= turn * (own.z - right.z) * along(INVERSE_SPACING, across);
    let sides = site.crossSpeeds * vec4f(linksOf(bed, across).yz, sideLinksOf(bed, across).zw);
    kinetic += dot(sides * sides, vec4f(-1.0, -1.0, 1.0, 1.0));
    let corners = vec4f(stress[indexAt(p, away(axis, 0, -2))].y, right.y, own.y, stress[indexAt(p, across)].y);
    let crossing = 0.5 * (site.crossFluxes.x + site.crossFluxes.y) / site.depth;
    vortex = turn * crossing * carriedVorticity(corners, crossing);
  }
  let force = traction / site.depth + mix(vortex, 0.25 * kinetic * inverse, site.upwind);
  return Drive(force, site.velocity + site.given);
}
