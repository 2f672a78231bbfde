
-- Spanning forests with quotas of colors (src/api/colors_sql.c)

CREATE FUNCTION dg_colored_msf(colors integer[], counts integer[],
		graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8,
		color integer)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 1000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_colored_msf(integer[], integer[], regclass)
	IS 'the lightest spanning forest with exactly counts[i] edges of colors[i]';

CREATE FUNCTION dg_colored_msf(colors integer[], counts integer[],
		graph regclass, vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement, target anyelement,
		weight float8, color integer)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 1000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_colored_msf(integer[], integer[], regclass, anyelement)
	IS 'the lightest spanning forest with exactly counts[i] edges of colors[i]';
