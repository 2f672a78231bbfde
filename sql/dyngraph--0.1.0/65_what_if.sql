-- What if edges or vertices failed (src/api/what_if_sql.c)

CREATE FUNCTION dg_connected_without(u bigint, v bigint, edges bigint[],
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_connected_without(bigint, bigint, bigint[], regclass)
	IS 'would the two vertices be connected if these edges failed?';

CREATE FUNCTION dg_connected_without(u uuid, v uuid, edges uuid[],
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_connected_without(uuid, uuid, uuid[], regclass)
	IS 'would the two vertices be connected if these edges failed?';

CREATE FUNCTION dg_connected_without(u text, v text, edges text[],
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_connected_without(text, text, text[], regclass)
	IS 'would the two vertices be connected if these edges failed?';

CREATE FUNCTION dg_connected_without_vertices(u bigint, v bigint, vertices bigint[],
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_connected_without_vertices(bigint, bigint, bigint[], regclass)
	IS 'would the two vertices be connected if these vertices failed?';

CREATE FUNCTION dg_connected_without_vertices(u uuid, v uuid, vertices uuid[],
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_connected_without_vertices(uuid, uuid, uuid[], regclass)
	IS 'would the two vertices be connected if these vertices failed?';

CREATE FUNCTION dg_connected_without_vertices(u text, v text, vertices text[],
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100;
COMMENT ON FUNCTION dg_connected_without_vertices(text, text, text[], regclass)
	IS 'would the two vertices be connected if these vertices failed?';

CREATE FUNCTION dg_cycle_equivalent(u1 bigint, v1 bigint, u2 bigint, v2 bigint,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 20;
COMMENT ON FUNCTION dg_cycle_equivalent(bigint, bigint, bigint, bigint, regclass)
	IS 'do the two edges lie on exactly the same cycles?';

CREATE FUNCTION dg_cycle_equivalent(u1 uuid, v1 uuid, u2 uuid, v2 uuid,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 20;
COMMENT ON FUNCTION dg_cycle_equivalent(uuid, uuid, uuid, uuid, regclass)
	IS 'do the two edges lie on exactly the same cycles?';

CREATE FUNCTION dg_cycle_equivalent(u1 text, v1 text, u2 text, v2 text,
		graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 20;
COMMENT ON FUNCTION dg_cycle_equivalent(text, text, text, text, regclass)
	IS 'do the two edges lie on exactly the same cycles?';
