
-- Spanning forests by rank (src/api/ranking_sql.c)

CREATE FUNCTION dg_best_swap(graph regclass DEFAULT NULL)
	RETURNS TABLE (increase float8, removed_id bigint, removed_source bigint,
		removed_target bigint, removed_weight float8, added_id bigint,
		added_source bigint, added_target bigint, added_weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 1;
COMMENT ON FUNCTION dg_best_swap(regclass)
	IS 'the cheapest exchange of edges that gives another spanning forest';

CREATE FUNCTION dg_best_swap(graph regclass, vertex_type anyelement)
	RETURNS TABLE (increase float8, removed_id bigint,
		removed_source anyelement, removed_target anyelement,
		removed_weight float8, added_id bigint, added_source anyelement,
		added_target anyelement, added_weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 1;
COMMENT ON FUNCTION dg_best_swap(regclass, anyelement)
	IS 'the cheapest exchange of edges that gives another spanning forest';

CREATE FUNCTION dg_k_smallest_trees(k integer, graph regclass DEFAULT NULL)
	RETURNS TABLE (rank integer, weight float8, parent integer,
		removed_id bigint, removed_source bigint, removed_target bigint,
		removed_weight float8, added_id bigint, added_source bigint,
		added_target bigint, added_weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 100 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_smallest_trees(integer, regclass)
	IS 'the k lightest spanning forests, each as one swap on an earlier one';

CREATE FUNCTION dg_k_smallest_trees(k integer, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (rank integer, weight float8, parent integer,
		removed_id bigint, removed_source anyelement, removed_target anyelement,
		removed_weight float8, added_id bigint, added_source anyelement,
		added_target anyelement, added_weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 100 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_smallest_trees(integer, regclass, anyelement)
	IS 'the k lightest spanning forests, each as one swap on an earlier one';

CREATE FUNCTION dg_k_smallest_tree_edges(k integer, graph regclass DEFAULT NULL)
	RETURNS TABLE (rank integer, id bigint, source bigint, target bigint,
		weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_smallest_tree_edges(integer, regclass)
	IS 'all edges of each of the k lightest spanning forests';

CREATE FUNCTION dg_k_smallest_tree_edges(k integer, graph regclass,
		vertex_type anyelement)
	RETURNS TABLE (rank integer, id bigint, source anyelement,
		target anyelement, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE PARALLEL RESTRICTED COST 10000 ROWS 10000 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_smallest_tree_edges(integer, regclass, anyelement)
	IS 'all edges of each of the k lightest spanning forests';
