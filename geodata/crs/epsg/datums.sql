-- One row for each datum: code, names, semi-major axis, inverse flattening,
-- prime meridian, and the Helmert shift to WGS 84 that serves the widest area
-- (position vector: metres, arc seconds, parts per million).
.read epsg/measures.sql
CREATE TEMP TABLE shift AS
  SELECT g.datum_code AS datum, h.accuracy, h.code,
    (e.north_lat - e.south_lat) * (e.east_lon - e.west_lon + 360 * (e.east_lon < e.west_lon)) AS area,
    printf('%.9g %.9g %.9g %.9g %.9g %.9g %.9g', tx, ty, tz, rx * turn + 0, ry * turn + 0, rz * turn + 0, scale_difference) AS terms
  FROM (
    SELECT t.*, u.conv_factor * 648000 / pi() * iif(method_code = 9607, -1, 1) AS turn
    FROM helmert_transformation_table t LEFT JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = t.rotation_uom_code
    WHERE t.auth_name = 'EPSG' AND target_crs_code = 4326 AND NOT t.deprecated AND method_code IN (9603, 9606, 9607)
      AND translation_uom_code = 9001 AND coalesce(scale_difference_uom_code, 9202) = 9202
  ) h
  JOIN geodetic_crs g ON g.auth_name = 'EPSG' AND g.code = h.source_crs_code
  JOIN usage ON object_table_name = 'helmert_transformation' AND object_auth_name = 'EPSG' AND object_code = h.code
  JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code;

-- "NTF (Paris)" and its like differ from their namesakes only by the meridian.
CREATE TEMP TABLE namesake AS
  SELECT d.code, o.code AS other FROM geodetic_datum d JOIN geodetic_datum o
  ON o.auth_name = 'EPSG' AND (o.code = d.code OR d.prime_meridian_code != 8901 AND d.name LIKE o.name || ' (%)')
  WHERE d.auth_name = 'EPSG';

SELECT d.code,
  d.name || coalesce((SELECT '|' || group_concat(alt_name, '|') FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND code = d.code), ''),
  printf('%.13g', e.semi_major_axis * u.conv_factor),
  printf('%.13g', coalesce(e.inv_flattening, e.semi_major_axis / (e.semi_major_axis - e.semi_minor_axis), 0)),
  printf('%.13g', (SELECT value FROM measure WHERE conversion = 'meridian' AND code = d.prime_meridian_code)),
  coalesce((SELECT terms FROM shift JOIN namesake n ON n.other = datum WHERE n.code = d.code ORDER BY area DESC, accuracy, shift.code DESC LIMIT 1), '')
FROM geodetic_datum d
JOIN ellipsoid e ON e.auth_name = 'EPSG' AND e.code = d.ellipsoid_code
JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = e.uom_code
WHERE d.auth_name = 'EPSG'
ORDER BY d.deprecated, CAST(d.code AS INTEGER);
