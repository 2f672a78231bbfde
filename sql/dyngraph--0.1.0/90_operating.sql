
-- Operating (src/api/operating_sql.c, src/api/verify_sql.c)

CREATE FUNCTION dg_verify(graph regclass DEFAULT NULL)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 100000;
COMMENT ON FUNCTION dg_verify(regclass)
	IS 'check the graph in memory against its table';

CREATE FUNCTION dg_prewarm(graph regclass DEFAULT NULL)
	RETURNS void
	AS 'MODULE_PATHNAME' LANGUAGE C
	VOLATILE PARALLEL UNSAFE COST 100000;
COMMENT ON FUNCTION dg_prewarm(regclass)
	IS 'load a graph into memory';

CREATE FUNCTION dg_prewarm(graph regclass, layers text[])
	RETURNS void
	AS 'MODULE_PATHNAME' LANGUAGE C
	VOLATILE PARALLEL UNSAFE COST 100000;
COMMENT ON FUNCTION dg_prewarm(regclass, text[])
	IS 'load a graph into memory, and build the named layers';

CREATE FUNCTION dg_evict(graph regclass DEFAULT NULL)
	RETURNS void
	AS 'MODULE_PATHNAME' LANGUAGE C
	VOLATILE PARALLEL UNSAFE COST 100;
COMMENT ON FUNCTION dg_evict(regclass)
	IS 'drop a graph from memory';

CREATE FUNCTION dg_graph_statistics()
	RETURNS TABLE (graph regclass, vertices bigint, edges bigint,
		memory_bytes bigint, layers text[], loads bigint,
		changes_applied bigint, copies bigint, shared boolean,
		edge_table regclass)
	AS 'MODULE_PATHNAME' LANGUAGE C
	VOLATILE PARALLEL RESTRICTED COST 100 ROWS 10;
COMMENT ON FUNCTION dg_graph_statistics()
	IS 'the rows of the view dg_graphs';

CREATE VIEW dg_graphs AS SELECT * FROM dg_graph_statistics();
COMMENT ON VIEW dg_graphs
	IS 'the graphs of this database that are in memory and that you may read';
GRANT SELECT ON dg_graphs TO PUBLIC;
