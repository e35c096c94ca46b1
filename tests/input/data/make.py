"""Writes the binary files in this folder, with GDAL and the netCDF library: python3 make.py

Each holds one plane on 20 x 18 cells of 2 m, from (430000, 4000000) in UTM zone 18N, with a gap in the
north-east cell. Those named "degrees" hold a plane in longitude and latitude.
"""
import os

import netCDF4
import numpy as np
from osgeo import gdal, osr

os.chdir(os.path.dirname(os.path.abspath(__file__)))
X0, Y0 = 430000, 4000000
i, j = np.meshgrid(np.arange(20), np.arange(18))
Z = np.ma.masked_where((i == 19) & (j == 17), -5 + 0.25 * i + 0.05 * j)
X, Y = X0 + 1 + 2 * np.arange(20), Y0 + 1 + 2 * np.arange(18)
LON, LAT = -75.75 + 1e-4 * np.arange(20), 36.18 + 1e-4 * np.arange(18)


def tiff(name, values, kind=gdal.GDT_Float32, gap=-9999, options=(), crs='EPSG:32618',
         place=(X0, 2, 0, Y0 + 36, 0, -2), finish=lambda file, band: None):
    file = gdal.GetDriverByName('GTiff').Create(name, 20, 18, 1, kind, list(options))
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    file.SetSpatialRef(system)
    file.SetGeoTransform(place)
    band = file.GetRasterBand(1)
    if gap is not None:
        band.SetNoDataValue(gap)
    finish(file, band)
    band.WriteArray(values.filled(gap or 0)[::-1 if place[5] < 0 else 1])


def mask(file, band):
    gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES')
    file.CreateMaskBand(gdal.GMF_PER_DATASET)
    band.GetMaskBand().WriteArray(255 * ~Z.mask[::-1])


DEFLATE, FOOT = ['COMPRESS=DEFLATE'], 1200 / 3937
tiff('tiled.tif', Z, gap=-3.4028234663852886e38,
     options=DEFLATE + ['PREDICTOR=3', 'TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16'])
tiff('scaled.tif', np.round(100 * (Z + 2)), gdal.GDT_Int16, -32768, ['COMPRESS=LZW', 'PREDICTOR=2', 'BIGTIFF=YES'],
     finish=lambda file, band: (band.SetScale(0.01), band.SetOffset(-2)))
tiff('point.tif', Z, options=['COMPRESS=ZSTD', 'ENDIANNESS=BIG'],
     finish=lambda file, band: file.SetMetadataItem('AREA_OR_POINT', 'Point'))
tiff('south-first.tif', Z / 0.3048, options=DEFLATE, place=(X0, 2, 0, Y0, 0, 2),
     finish=lambda file, band: band.SetUnitType('foot'))
tiff('masked.tif', Z, gap=None, options=DEFLATE, finish=mask)
tiff('state-plane.tif', Z / FOOT, options=DEFLATE, crs='EPSG:2264+6360',
     place=(X0 / FOOT, 2 / FOOT, 0, (Y0 + 36) / FOOT, 0, -2 / FOOT))
tiff('degrees.tif', Z, options=DEFLATE, crs='EPSG:4326', place=(LON[0] - 5e-5, 1e-4, 0, LAT[-1] + 5e-5, 0, -1e-4))
gdal.Translate('gdal.nc', 'tiled.tif', format='netCDF', noData=None, creationOptions=['WRITE_GDAL_HISTORY=NO'])


def netcdf(name, form, axes, variables, growing=None):
    with netCDF4.Dataset(name, 'w', format=form) as file:
        for axis, (values, units) in axes.items():
            file.createDimension(axis, None if axis == growing else len(values))
            variable = file.createVariable(axis, 'f8', [axis])
            variable.units = units
            variable[:] = values
        for key, (kind, values, attributes) in variables.items():
            variable = file.createVariable(key, kind, list(axes), zlib=form == 'NETCDF4', fill_value=-99)
            variable.setncatts(attributes)
            variable[:] = values


netcdf('packed.nc', 'NETCDF3_64BIT_OFFSET', {'time': ([0], 's'), 'y': (Y[::-1], 'm'), 'x': (X, 'm')},
       {'error': ('f4', 0 * Z[None], {}),
        'depth': ('i2', -Z[None, ::-1], {'scale_factor': 0.01, 'add_offset': 1.0, 'positive': 'down'})}, 'time')
netcdf('transposed.nc', 'NETCDF4', {'easting': (X / 1000, 'km'), 'northing': (Y / 1000, 'km')},
       {'survey': ('f4', 100 * Z.T, {'units': 'cm'})})
netcdf('degrees.nc', 'NETCDF4', {'lat': (LAT, 'degrees_north'), 'lon': (LON + 360, 'degrees_east')},
       {'elevation': ('f4', Z, {'units': 'meters'})})
