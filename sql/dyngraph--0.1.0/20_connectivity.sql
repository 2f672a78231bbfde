
-- Connectivity (src/api/connectivity_sql.c)
--
-- What holds for every query function, here and below:
-- - None is STRICT, since a null graph asks for the default one.
-- - Each is PARALLEL RESTRICTED, since only the leader knows the changes that
--   its transaction has not committed.
-- - All overloads of a name share one C function, which looks at its types.

CREATE FUNCTION dg_connected(u bigint, v bigint, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_connected(bigint, bigint, regclass)
	IS 'does a path join the two vertices?';

CREATE FUNCTION dg_connected(u uuid, v uuid, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_connected(uuid, uuid, regclass)
	IS 'does a path join the two vertices?';

CREATE FUNCTION dg_connected(u text, v text, graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_connected(text, text, regclass)
	IS 'does a path join the two vertices?';

CREATE FUNCTION dg_component(v bigint, graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component(bigint, regclass)
	IS 'the smallest vertex in the component of a vertex';

CREATE FUNCTION dg_component(v uuid, graph regclass DEFAULT NULL)
	RETURNS uuid
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component(uuid, regclass)
	IS 'the smallest vertex in the component of a vertex';

CREATE FUNCTION dg_component(v text, graph regclass DEFAULT NULL)
	RETURNS text
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component(text, regclass)
	IS 'the smallest vertex in the component of a vertex';

CREATE FUNCTION dg_component_size(v bigint, graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component_size(bigint, regclass)
	IS 'the number of vertices in the component of a vertex';

CREATE FUNCTION dg_component_size(v uuid, graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component_size(uuid, regclass)
	IS 'the number of vertices in the component of a vertex';

CREATE FUNCTION dg_component_size(v text, graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component_size(text, regclass)
	IS 'the number of vertices in the component of a vertex';

CREATE FUNCTION dg_component_members(v bigint, graph regclass DEFAULT NULL)
	RETURNS SETOF bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 1000;
COMMENT ON FUNCTION dg_component_members(bigint, regclass)
	IS 'the vertices in the component of a vertex';

CREATE FUNCTION dg_component_members(v uuid, graph regclass DEFAULT NULL)
	RETURNS SETOF uuid
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 1000;
COMMENT ON FUNCTION dg_component_members(uuid, regclass)
	IS 'the vertices in the component of a vertex';

CREATE FUNCTION dg_component_members(v text, graph regclass DEFAULT NULL)
	RETURNS SETOF text
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100 ROWS 1000;
COMMENT ON FUNCTION dg_component_members(text, regclass)
	IS 'the vertices in the component of a vertex';

CREATE FUNCTION dg_component_count(graph regclass DEFAULT NULL)
	RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_component_count(regclass)
	IS 'the number of components';

CREATE FUNCTION dg_components(graph regclass DEFAULT NULL)
	RETURNS TABLE (vertex bigint, component bigint)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_components(regclass)
	IS 'every vertex, with the smallest vertex of its component';

CREATE FUNCTION dg_components(graph regclass, vertex_type anyelement)
	RETURNS TABLE (vertex anyelement, component anyelement)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 1000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_components(regclass, anyelement)
	IS 'every vertex, with the smallest vertex of its component';

CREATE FUNCTION dg_is_acyclic(graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10;
COMMENT ON FUNCTION dg_is_acyclic(regclass)
	IS 'is the graph free of cycles, ignoring direction?';
