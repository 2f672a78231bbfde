
-- The minimum spanning forest (src/api/forest_sql.c)

CREATE FUNCTION dg_msf(graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_msf(regclass)
	IS 'the edges of the minimum spanning forest';

CREATE FUNCTION dg_msf(graph regclass, vertex_type anyelement)
	RETURNS TABLE (id bigint, source anyelement, target anyelement,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_msf(regclass, anyelement)
	IS 'the edges of the minimum spanning forest';

CREATE FUNCTION dg_msf_weight(graph regclass DEFAULT NULL)
	RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_msf_weight(regclass)
	IS 'the total weight of the minimum spanning forest';

CREATE FUNCTION dg_in_msf(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_in_msf(bigint, bigint, regclass)
	IS 'does an edge of the minimum spanning forest join the two vertices?';

CREATE FUNCTION dg_in_msf(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_in_msf(uuid, uuid, regclass)
	IS 'does an edge of the minimum spanning forest join the two vertices?';

CREATE FUNCTION dg_in_msf(u text, v text, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_in_msf(text, text, regclass)
	IS 'does an edge of the minimum spanning forest join the two vertices?';

CREATE FUNCTION dg_path(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS TABLE (seq integer, id bigint, source bigint, target bigint,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 100;
COMMENT ON FUNCTION dg_path(bigint, bigint, regclass)
	IS 'the path between two vertices in the minimum spanning forest';

CREATE FUNCTION dg_path(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS TABLE (seq integer, id bigint, source uuid, target uuid,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 100;
COMMENT ON FUNCTION dg_path(uuid, uuid, regclass)
	IS 'the path between two vertices in the minimum spanning forest';

CREATE FUNCTION dg_path(u text, v text, graph regclass DEFAULT NULL)
	RETURNS TABLE (seq integer, id bigint, source text, target text,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 100;
COMMENT ON FUNCTION dg_path(text, text, regclass)
	IS 'the path between two vertices in the minimum spanning forest';

CREATE FUNCTION dg_bottleneck(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_bottleneck(bigint, bigint, regclass)
	IS 'the least weight limit under which a path joins the two vertices';

CREATE FUNCTION dg_bottleneck(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_bottleneck(uuid, uuid, regclass)
	IS 'the least weight limit under which a path joins the two vertices';

CREATE FUNCTION dg_bottleneck(u text, v text, graph regclass DEFAULT NULL)
	RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 50;
COMMENT ON FUNCTION dg_bottleneck(text, text, regclass)
	IS 'the least weight limit under which a path joins the two vertices';

CREATE FUNCTION dg_replacement(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 500 ROWS 1;
COMMENT ON FUNCTION dg_replacement(bigint, bigint, regclass)
	IS 'the edge that would take this one''s place in the minimum spanning forest';

CREATE FUNCTION dg_replacement(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source uuid, target uuid, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 500 ROWS 1;
COMMENT ON FUNCTION dg_replacement(uuid, uuid, regclass)
	IS 'the edge that would take this one''s place in the minimum spanning forest';

CREATE FUNCTION dg_replacement(u text, v text, graph regclass DEFAULT NULL)
	RETURNS TABLE (id bigint, source text, target text, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 500 ROWS 1;
COMMENT ON FUNCTION dg_replacement(text, text, regclass)
	IS 'the edge that would take this one''s place in the minimum spanning forest';

CREATE FUNCTION dg_clusters(max_weight float8, graph regclass DEFAULT NULL)
	RETURNS TABLE (vertex bigint, component bigint)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_clusters(float8, regclass)
	IS 'every vertex, with its component over the edges up to a weight';

CREATE FUNCTION dg_clusters(max_weight float8, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (vertex anyelement, component anyelement)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_clusters(float8, regclass, anyelement)
	IS 'every vertex, with its component over the edges up to a weight';
