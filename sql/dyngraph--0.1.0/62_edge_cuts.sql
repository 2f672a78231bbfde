
-- Cuts of edges (src/api/edge_cuts_sql.c)

CREATE FUNCTION dg_k_edge(u bigint, v bigint, k integer,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 5000;
COMMENT ON FUNCTION dg_k_edge(bigint, bigint, integer, regclass)
	IS 'do k paths that share no edge join the two vertices?';

CREATE FUNCTION dg_k_edge(u uuid, v uuid, k integer,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 5000;
COMMENT ON FUNCTION dg_k_edge(uuid, uuid, integer, regclass)
	IS 'do k paths that share no edge join the two vertices?';

CREATE FUNCTION dg_k_edge(u text, v text, k integer,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 5000;
COMMENT ON FUNCTION dg_k_edge(text, text, integer, regclass)
	IS 'do k paths that share no edge join the two vertices?';

CREATE FUNCTION dg_is_k_edge_connected(k integer, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000;
COMMENT ON FUNCTION dg_is_k_edge_connected(integer, regclass)
	IS 'does the graph stay connected if any k - 1 edges fail?';

CREATE FUNCTION dg_k_edge_components(k integer, graph regclass DEFAULT NULL)
	RETURNS TABLE (vertex bigint, component bigint)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_edge_components(integer, regclass)
	IS 'each vertex with the smallest that k edge-disjoint paths join it to';

CREATE FUNCTION dg_k_edge_components(k integer, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (vertex anyelement, component anyelement)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_edge_components(integer, regclass, anyelement)
	IS 'each vertex with the smallest that k edge-disjoint paths join it to';

CREATE FUNCTION dg_min_cut(graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 3;
COMMENT ON FUNCTION dg_min_cut(regclass)
	IS 'a smallest set of edges whose loss disconnects the graph';

CREATE FUNCTION dg_min_cut(graph regclass, vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement,
		target anyelement, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 3;
COMMENT ON FUNCTION dg_min_cut(regclass, anyelement)
	IS 'a smallest set of edges whose loss disconnects the graph';

CREATE FUNCTION dg_min_cut_between(u bigint, v bigint,
		graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 5000 ROWS 3;
COMMENT ON FUNCTION dg_min_cut_between(bigint, bigint, regclass)
	IS 'a smallest set of edges whose loss parts the two vertices';

CREATE FUNCTION dg_min_cut_between(u uuid, v uuid,
		graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source uuid, target uuid, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 5000 ROWS 3;
COMMENT ON FUNCTION dg_min_cut_between(uuid, uuid, regclass)
	IS 'a smallest set of edges whose loss parts the two vertices';

CREATE FUNCTION dg_min_cut_between(u text, v text,
		graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source text, target text, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 5000 ROWS 3;
COMMENT ON FUNCTION dg_min_cut_between(text, text, regclass)
	IS 'a smallest set of edges whose loss parts the two vertices';

CREATE FUNCTION dg_forest_decomposition(k integer, graph regclass DEFAULT NULL)
	RETURNS TABLE (forest integer, id bigint, source bigint,
		target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_forest_decomposition(integer, regclass)
	IS 'k forests, each the minimum spanning forest of what the earlier ones leave';

CREATE FUNCTION dg_forest_decomposition(k integer, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (forest integer, id bigint, source anyelement,
		target anyelement, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_forest_decomposition(integer, regclass, anyelement)
	IS 'k forests, each the minimum spanning forest of what the earlier ones leave';

CREATE FUNCTION dg_certificate(k integer, graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_certificate(integer, regclass)
	IS 'a sparse subgraph with the same components, sides and cuts below k edges';

CREATE FUNCTION dg_certificate(k integer, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement,
		target anyelement, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_certificate(integer, regclass, anyelement)
	IS 'a sparse subgraph with the same components, sides and cuts below k edges';
