
-- Vertex connectivity (src/api/vertex_connectivity_sql.c)

CREATE FUNCTION dg_k_vertex(u bigint, v bigint, k integer,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000;
COMMENT ON FUNCTION dg_k_vertex(bigint, bigint, integer, regclass)
	IS 'do k paths that share no inner vertex join the two vertices?';

CREATE FUNCTION dg_k_vertex(u uuid, v uuid, k integer,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000;
COMMENT ON FUNCTION dg_k_vertex(uuid, uuid, integer, regclass)
	IS 'do k paths that share no inner vertex join the two vertices?';

CREATE FUNCTION dg_k_vertex(u text, v text, k integer,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000;
COMMENT ON FUNCTION dg_k_vertex(text, text, integer, regclass)
	IS 'do k paths that share no inner vertex join the two vertices?';

CREATE FUNCTION dg_is_k_vertex_connected(k integer, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_is_k_vertex_connected(integer, regclass)
	IS 'does the graph stay connected if fewer than k vertices fail?';

CREATE FUNCTION dg_articulation_points(graph regclass DEFAULT NULL)
	RETURNS SETOF bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 1000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_articulation_points(regclass)
	IS 'the vertices whose failure splits their component';

CREATE FUNCTION dg_articulation_points(graph regclass, vertex_type anyelement)
	RETURNS SETOF anyelement
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 1000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_articulation_points(regclass, anyelement)
	IS 'the vertices whose failure splits their component';

CREATE FUNCTION dg_biconnected_components(graph regclass DEFAULT NULL)
	RETURNS TABLE (block bigint, id bigint, source bigint, target bigint,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_biconnected_components(regclass)
	IS 'every edge but self-loops, with the number of its block';

CREATE FUNCTION dg_biconnected_components(graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (block bigint, id bigint, source anyelement, target anyelement,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_biconnected_components(regclass, anyelement)
	IS 'every edge but self-loops, with the number of its block';

CREATE FUNCTION dg_k_vertex_components(k integer, graph regclass DEFAULT NULL)
	RETURNS TABLE (block bigint, vertex bigint)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_vertex_components(integer, regclass)
	IS 'the largest sets of vertices that fewer than k others cannot separate';

CREATE FUNCTION dg_k_vertex_components(k integer, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (block bigint, vertex anyelement)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_vertex_components(integer, regclass, anyelement)
	IS 'the largest sets of vertices that fewer than k others cannot separate';
