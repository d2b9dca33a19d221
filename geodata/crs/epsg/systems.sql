-- One row for each system: code, name, datum, unit's name, unit in metres or
-- radians, and if projected its method, parameters and the initials of its axes.
.read epsg/measures.sql
SELECT s.code, s.name, s.datum, replace(u.name, ' (supplier to define representation)', ''),
  printf('%.15g', coalesce(u.conv_factor, pi() / 180)), coalesce(m.name, ''),
  coalesce((SELECT group_concat(printf('%d=%.13g', code, value), ' ') FROM measure WHERE conversion = s.conversion), ''),
  substr(a.orientation, 1, 1) || substr(b.orientation, 1, 1)
FROM (
  SELECT code, name, datum_code AS datum, coordinate_system_code AS axes, NULL AS conversion
  FROM geodetic_crs WHERE auth_name = 'EPSG' AND type LIKE 'geographic%'
  UNION ALL
  SELECT p.code, p.name, g.datum_code, p.coordinate_system_code, p.conversion_code
  FROM projected_crs p JOIN geodetic_crs g ON g.auth_name = 'EPSG' AND g.code = p.geodetic_crs_code WHERE p.auth_name = 'EPSG'
) s
JOIN axis a ON a.coordinate_system_auth_name = 'EPSG' AND a.coordinate_system_code = s.axes AND a.coordinate_system_order = 1
JOIN axis b ON b.coordinate_system_auth_name = 'EPSG' AND b.coordinate_system_code = s.axes AND b.coordinate_system_order = 2
JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = a.uom_code
LEFT JOIN conversion_table c ON c.auth_name = 'EPSG' AND c.code = s.conversion
LEFT JOIN conversion_method m ON m.auth_name = 'EPSG' AND m.code = c.method_code
ORDER BY CAST(s.code AS INTEGER);
