
-- Estimates of rows (src/api/estimate_sql.c)

CREATE FUNCTION dg_estimate_rows(internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
COMMENT ON FUNCTION dg_estimate_rows(internal)
	IS 'internal: tells the planner how many rows a function will return';
