
-- Spanning trees of point sets (src/api/point_sql.c)

CREATE FUNCTION dg_point_mst(points point[], metric text DEFAULT 'euclidean')
	RETURNS TABLE (id bigint, source bigint, target bigint, weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE STRICT PARALLEL SAFE COST 10000 ROWS 1000;
COMMENT ON FUNCTION dg_point_mst(point[], text)
	IS 'the edges of the minimum spanning tree of a set of points';

CREATE FUNCTION dg_k_smallest_point_trees(points point[], k integer,
		metric text DEFAULT 'euclidean')
	RETURNS TABLE (rank integer, weight float8, parent integer,
		removed_id bigint, removed_source bigint, removed_target bigint,
		removed_weight float8, added_id bigint, added_source bigint,
		added_target bigint, added_weight float8)
	AS 'MODULE_PATHNAME' LANGUAGE C
	STABLE STRICT PARALLEL SAFE COST 10000 ROWS 100 SUPPORT dg_estimate_rows;
COMMENT ON FUNCTION dg_k_smallest_point_trees(point[], integer, text)
	IS 'the k lightest spanning trees of a set of points, each as a swap on an earlier one';
