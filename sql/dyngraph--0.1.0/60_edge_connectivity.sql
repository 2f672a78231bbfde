
-- Edge connectivity (src/api/edge_connectivity_sql.c)

CREATE FUNCTION dg_two_edge(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_two_edge(bigint, bigint, regclass)
	IS 'do the two vertices stay connected if any one edge fails?';

CREATE FUNCTION dg_two_edge(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_two_edge(uuid, uuid, regclass)
	IS 'do the two vertices stay connected if any one edge fails?';

CREATE FUNCTION dg_two_edge(u text, v text, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_two_edge(text, text, regclass)
	IS 'do the two vertices stay connected if any one edge fails?';

CREATE FUNCTION dg_is_bridge(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_is_bridge(bigint, bigint, regclass)
	IS 'does a bridge join the two vertices?';

CREATE FUNCTION dg_is_bridge(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_is_bridge(uuid, uuid, regclass)
	IS 'does a bridge join the two vertices?';

CREATE FUNCTION dg_is_bridge(u text, v text, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_is_bridge(text, text, regclass)
	IS 'does a bridge join the two vertices?';

CREATE FUNCTION dg_bridges(graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 1000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_bridges(regclass)
	IS 'the edges that lie on no cycle';

CREATE FUNCTION dg_bridges(graph regclass, vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement, target anyelement,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 1000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_bridges(regclass, anyelement)
	IS 'the edges that lie on no cycle';
