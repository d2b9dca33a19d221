-- Shared by the other scripts. Unit 9110 packs an angle as DDD.MMSSsss.
CREATE TEMP VIEW parameter AS
  SELECT code AS conversion, param1_code AS code, param1_value AS value, param1_uom_code AS unit FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param2_code, param2_value, param2_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param3_code, param3_value, param3_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param4_code, param4_value, param4_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param5_code, param5_value, param5_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param6_code, param6_value, param6_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param7_code, param7_value, param7_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT 'meridian', code, longitude, uom_code FROM prime_meridian WHERE auth_name = 'EPSG';

-- Every parameter in degrees, metres or as a ratio.
CREATE TEMP TABLE measure AS
  SELECT conversion, p.code, CASE
      WHEN unit = 9110 THEN sign(value) * (packed / 10000000000 + packed / 100000000 % 100 / 60.0 + packed % 100000000 / 3600e6)
      WHEN u.type = 'angle' THEN value * u.conv_factor * 180 / pi()
      ELSE value * u.conv_factor END AS value
  FROM (SELECT *, CAST(round(abs(value) * 1e10) AS INTEGER) AS packed FROM parameter) p
  JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = unit;
CREATE INDEX temp.measure_by_conversion ON measure (conversion);
.mode tabs
