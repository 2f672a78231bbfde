
-- Random spanning forests (src/api/sampler_sql.c)

CREATE FUNCTION dg_random_spanning_tree(seed bigint DEFAULT NULL,
		graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	VOLATILE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_random_spanning_tree(bigint, regclass)
	IS 'the edges of a spanning forest drawn uniformly at random';

CREATE FUNCTION dg_random_spanning_tree(seed bigint, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement, target anyelement,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	VOLATILE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_random_spanning_tree(bigint, regclass, anyelement)
	IS 'the edges of a spanning forest drawn uniformly at random';
