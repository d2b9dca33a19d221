-- One row for each datum: code, names, semi-major axis, inverse flattening,
-- prime meridian, and its shifts to WGS 84, those for land first,
-- then by accuracy. A shift is seven
-- Helmert terms (position vector: metres, arc seconds, parts per million), then
-- offsets of longitude and latitude that come before them (arc seconds), then
-- the west, south, east and north of the area that it serves.
.read epsg/measures.sql

-- Steps between datums. A rotation about a pivot is restated as one about the Earth's centre.
CREATE TEMP TABLE step AS
  SELECT 'helmert_transformation' AS kind, code, accuracy, source_crs_code AS source, target_crs_code AS target, 0 AS dlon, 0 AS dlat,
    x - ds * px + c * py - b * pz AS tx, y - ds * py - c * px + a * pz AS ty, z - ds * pz + b * px - a * py AS tz, a AS rx, b AS ry, c AS rz, ds
  FROM (
    SELECT t.code, accuracy, source_crs_code, target_crs_code, tx * l.conv_factor AS x, ty * l.conv_factor AS y, tz * l.conv_factor AS z,
      coalesce(rx * r.conv_factor * turn, 0) AS a, coalesce(ry * r.conv_factor * turn, 0) AS b, coalesce(rz * r.conv_factor * turn, 0) AS c,
      coalesce(scale_difference * s.conv_factor, 0) AS ds, coalesce(px, 0) AS px, coalesce(py, 0) AS py, coalesce(pz, 0) AS pz
    FROM (SELECT *, iif(method_code IN (9607, 9636, 1032), -1, 1) AS turn FROM helmert_transformation_table) t
    JOIN unit_of_measure l ON l.auth_name = 'EPSG' AND l.code = t.translation_uom_code
    LEFT JOIN unit_of_measure r ON r.auth_name = 'EPSG' AND r.code = t.rotation_uom_code
    LEFT JOIN unit_of_measure s ON s.auth_name = 'EPSG' AND s.code = t.scale_difference_uom_code
    WHERE t.auth_name = 'EPSG' AND NOT t.deprecated AND method_code IN (9603, 9606, 9607, 9636, 1031, 1032, 1033, 1063))
  UNION ALL
  SELECT 'other_transformation', code, accuracy, source_crs_code, target_crs_code, param2_value, param1_value, 0, 0, 0, 0, 0, 0, 0
  FROM other_transformation WHERE auth_name = 'EPSG' AND NOT deprecated AND method_code = 9619 AND param1_uom_code = 9104
  UNION ALL
  SELECT 'other_transformation', code, accuracy, source_crs_code, target_crs_code, param1_value, 0, 0, 0, 0, 0, 0, 0, 0
  FROM other_transformation WHERE auth_name = 'EPSG' AND NOT deprecated AND method_code = 9601 AND param1_uom_code = 9104;
DELETE FROM step WHERE EXISTS (SELECT 1 FROM supersession WHERE superseded_table_name = kind AND superseded_auth_name = 'EPSG'
  AND superseded_code = step.code AND replacement_table_name = kind AND same_source_target_crs);

CREATE TEMP TABLE link AS
  SELECT step.*, s.datum_code AS here, t.datum_code AS there, west_lon AS w, south_lat AS s, east_lon AS e, north_lat AS n,
    extent.name LIKE '%- offshore%' AS offshore
  FROM (
    SELECT * FROM step UNION ALL
    SELECT kind, code, accuracy, target, source, -dlon, -dlat, -tx, -ty, -tz, -rx, -ry, -rz, -ds FROM step
  ) step
  JOIN geodetic_crs s ON s.auth_name = 'EPSG' AND s.code = source
  JOIN geodetic_crs t ON t.auth_name = 'EPSG' AND t.code = target
  JOIN usage ON object_table_name = kind AND object_auth_name = 'EPSG' AND object_code = step.code
  JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
  WHERE s.datum_code != 6326;

CREATE TEMP TABLE modern AS SELECT code FROM geodetic_datum WHERE auth_name = 'EPSG' AND ellipsoid_code IN (7019, 7030);

-- A datum with no direct link goes through a neighbour, but a modern one never
-- through an old one. Small steps simply add up.
CREATE TEMP TABLE route AS
  SELECT here, code, accuracy, dlon, dlat, tx, ty, tz, rx, ry, rz, ds, w, s, e, n, offshore FROM link WHERE there = 6326
  UNION ALL
  SELECT a.here, b.code, a.accuracy + b.accuracy, a.dlon + b.dlon, a.dlat + b.dlat, a.tx + b.tx, a.ty + b.ty, a.tz + b.tz,
    a.rx + b.rx, a.ry + b.ry, a.rz + b.rz, a.ds + b.ds, a.w, a.s, a.e, a.n, b.offshore
  FROM link a JOIN link b ON b.here = a.there AND b.there = 6326 AND a.s < b.n AND b.s < a.n AND (b.w > b.e OR a.w > a.e OR a.w < b.e AND b.w < a.e)
  WHERE a.here NOT IN (SELECT here FROM link WHERE there = 6326)
    AND (a.here NOT IN modern OR a.there IN modern);

CREATE TEMP TABLE shift AS
  SELECT here AS datum, coalesce(accuracy, 999) AS accuracy, code, offshore,
    (sin(radians(n)) - sin(radians(s))) * (e - w + 360 * (e < w)) AS area,
    printf('%.9g %.9g %.9g %.9g %.9g %.9g %.9g %g %g %g %g %g %g',
      tx, ty, tz, degrees(rx) * 3600, degrees(ry) * 3600, degrees(rz) * 3600, ds * 1e6, dlon, dlat, w, s, e, n) AS terms
  FROM route;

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
  coalesce((SELECT group_concat(terms, '|') FROM (
    SELECT terms FROM shift JOIN namesake n ON n.other = datum WHERE n.code = d.code ORDER BY offshore, accuracy, area DESC, shift.code DESC)), '')
FROM geodetic_datum d
JOIN ellipsoid e ON e.auth_name = 'EPSG' AND e.code = d.ellipsoid_code
JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = e.uom_code
WHERE d.auth_name = 'EPSG'
ORDER BY d.deprecated, CAST(d.code AS INTEGER);
