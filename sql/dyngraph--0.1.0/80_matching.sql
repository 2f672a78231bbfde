
-- Matching (src/api/matching_sql.c)

CREATE FUNCTION dg_matching_size(graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_matching_size(regclass)
	IS 'the number of edges in a maximum matching';

CREATE FUNCTION dg_matching(graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_matching(regclass)
	IS 'the edges of some maximum matching';

CREATE FUNCTION dg_matching(graph regclass, vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement, target anyelement,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_matching(regclass, anyelement)
	IS 'the edges of some maximum matching';

CREATE FUNCTION dg_mate(v bigint, graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_mate(bigint, regclass)
	IS 'the partner of a vertex in some maximum matching';

CREATE FUNCTION dg_mate(v uuid, graph regclass DEFAULT NULL)
	RETURNS uuid
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_mate(uuid, regclass)
	IS 'the partner of a vertex in some maximum matching';

CREATE FUNCTION dg_mate(v text, graph regclass DEFAULT NULL)
	RETURNS text
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_mate(text, regclass)
	IS 'the partner of a vertex in some maximum matching';

CREATE FUNCTION dg_gallai_edmonds(graph regclass DEFAULT NULL)
	RETURNS TABLE (vertex bigint, class text)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_gallai_edmonds(regclass)
	IS 'every vertex, with its class in the Gallai-Edmonds decomposition';

CREATE FUNCTION dg_gallai_edmonds(graph regclass, vertex_type anyelement)
	RETURNS TABLE (vertex anyelement, class text)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_gallai_edmonds(regclass, anyelement)
	IS 'every vertex, with its class in the Gallai-Edmonds decomposition';
