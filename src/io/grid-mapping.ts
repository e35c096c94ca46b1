/** A coordinate system as the attributes of a CF grid mapping. */
import type { Attributes } from './netcdf.js';
import { utmZone, type Crs } from './placement.js';

const WGS84 = { axis: 6378137, flattening: 298.257223563 };
const UTM = { scale: 0.9996, falseEasting: 500_000 };

export function gridMapping({ epsg, wkt }: Crs): Attributes {
  const zone = utmZone(epsg);
  const named: Attributes = {
    ...(wkt && { crs_wkt: wkt }),
    ...(epsg && { srid: `urn:ogc:def:crs:EPSG::${epsg}` }),
  };
  if (!zone) return named;
  const { name, meridian, falseNorthing } = zone;
  return {
    grid_mapping_name: 'transverse_mercator',
    longitude_of_central_meridian: Float64Array.of(meridian),
    latitude_of_projection_origin: Float64Array.of(0),
    scale_factor_at_central_meridian: Float64Array.of(UTM.scale),
    false_easting: Float64Array.of(UTM.falseEasting),
    false_northing: Float64Array.of(falseNorthing),
    semi_major_axis: Float64Array.of(WGS84.axis),
    inverse_flattening: Float64Array.of(WGS84.flattening),
    crs_wkt:
      `PROJCS["${name}",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",${WGS84.axis},${WGS84.flattening}]],` +
      `PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],` +
      `PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",${meridian}],` +
      `PARAMETER["scale_factor",${UTM.scale}],PARAMETER["false_easting",${UTM.falseEasting}],` +
      `PARAMETER["false_northing",${falseNorthing}],UNIT["metre",1],AUTHORITY["EPSG","${epsg}"]]`,
    ...named,
  };
}
