
-- Bipartiteness (src/api/bipartite_sql.c)

CREATE FUNCTION dg_is_bipartite(graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_is_bipartite(regclass)
	IS 'is the graph free of odd cycles?';

CREATE FUNCTION dg_same_side(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_same_side(bigint, bigint, regclass)
	IS 'are the two vertices on one side of a bipartite component?';

CREATE FUNCTION dg_same_side(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_same_side(uuid, uuid, regclass)
	IS 'are the two vertices on one side of a bipartite component?';

CREATE FUNCTION dg_same_side(u text, v text, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_same_side(text, text, regclass)
	IS 'are the two vertices on one side of a bipartite component?';

CREATE FUNCTION dg_bipartition(graph regclass DEFAULT NULL)
	RETURNS TABLE (vertex bigint, component bigint, side integer)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_bipartition(regclass)
	IS 'every vertex, with its component and its side';

CREATE FUNCTION dg_bipartition(graph regclass, vertex_type anyelement)
	RETURNS TABLE (vertex anyelement, component anyelement, side integer)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_bipartition(regclass, anyelement)
	IS 'every vertex, with its component and its side';

CREATE FUNCTION dg_odd_cycle(graph regclass DEFAULT NULL)
	RETURNS TABLE (seq integer, id bigint, source bigint, target bigint,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 100;
COMMENT ON FUNCTION dg_odd_cycle(regclass)
	IS 'some cycle of odd length, edge by edge';

CREATE FUNCTION dg_odd_cycle(graph regclass, vertex_type anyelement)
	RETURNS TABLE (seq integer, id bigint, source anyelement, target anyelement,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 100;
COMMENT ON FUNCTION dg_odd_cycle(regclass, anyelement)
	IS 'some cycle of odd length, edge by edge';
