-- dg_point_mst and dg_k_smallest_point_trees

SELECT * FROM dg_point_mst('{"(0,0)","(3,4)","(3,0)","(3,0)"}');
SELECT * FROM dg_point_mst('[0:2]={"(0,0)","(3,4)","(1,1)"}', 'rectilinear');
SELECT rank, weight, parent, removed_source, removed_target, added_source, added_target
FROM dg_k_smallest_point_trees('{"(0,0)","(3,4)","(3,0)"}', 2147483647);

-- Too few points for an edge; null arguments.
SELECT count(*) FROM dg_point_mst('{}');
SELECT count(*) FROM dg_point_mst('{"(1,1)"}');
SELECT rank, weight FROM dg_k_smallest_point_trees('{}', 3);
SELECT rank, weight FROM dg_k_smallest_point_trees('{"(1,1)"}', 3);
SELECT count(*) FROM dg_k_smallest_point_trees(NULL, 3);
SELECT count(*) FROM dg_k_smallest_point_trees('{"(1,1)"}', NULL);

-- Cayley's formula: five points, here collinear and repeated, have 125 trees.
SELECT count(*), min(weight), max(weight)
FROM dg_k_smallest_point_trees('{"(0,0)","(1,0)","(1,0)","(2,0)","(4,0)"}', 1000);

-- Against the complete graph, on a lattice with many ties and duplicates.
CREATE TABLE sites AS
SELECT i AS id, point(i * i % 13, i * 7 % 11) AS at FROM generate_series(1, 150) i;
CREATE TABLE complete AS
SELECT a.id AS source, b.id AS target,
	sqrt((a.at[0] - b.at[0]) ^ 2 + (a.at[1] - b.at[1]) ^ 2) AS euclidean,
	abs(a.at[0] - b.at[0]) + abs(a.at[1] - b.at[1]) AS rectilinear
FROM sites a JOIN sites b ON a.id < b.id;
CREATE INDEX euclidean ON complete USING dyngraph (source, target, euclidean);
CREATE INDEX rectilinear ON complete USING dyngraph (source, target, rectilinear);
SELECT metric,
	(SELECT array_agg(e ORDER BY e) FROM dg_point_mst(points, metric) e)::text =
	(SELECT array_agg(e ORDER BY e) FROM dg_msf(metric::regclass) e)::text AS same_tree,
	ARRAY(SELECT weight FROM dg_k_smallest_point_trees(points, 300, metric)) =
	ARRAY(SELECT weight FROM dg_k_smallest_trees(300, metric::regclass)) AS same_weights
FROM (SELECT array_agg(at ORDER BY id) AS points FROM sites) p,
	unnest('{euclidean,rectilinear}'::text[]) metric;

-- The recipe of the manual: cable to join all sites.
WITH listed AS (SELECT array_agg(id) AS ids, array_agg(at) AS points FROM sites)
SELECT ids[source] AS site, ids[target] AS other, weight
FROM listed, dg_point_mst(points)
ORDER BY weight DESC, 1, 2 LIMIT 3;
DROP TABLE sites, complete;

-- Many points in one place have billions of equally good edges.
SELECT count(*), max(weight)
FROM dg_k_smallest_point_trees(array_fill(point(1, 1), '{50000}'), 100);

-- Errors
SELECT * FROM dg_point_mst('{"(0,0)",NULL}');
SELECT * FROM dg_point_mst('{"(0,0)","(NaN,1)"}');
SELECT * FROM dg_point_mst('{"(0,Infinity)"}');
SELECT * FROM dg_point_mst('{"(1e308,0)","(-1e308,0)"}');
SELECT * FROM dg_point_mst('{{"(0,0)"},{"(1,1)"}}');
SELECT * FROM dg_point_mst('{"(0,0)"}', 'manhattan');
SELECT * FROM dg_k_smallest_point_trees('{"(0,0)"}', 0);
SELECT * FROM dg_k_smallest_point_trees(array_fill(point(1, 1), '{50000}'), 2147483647);
SELECT * FROM dg_k_smallest_point_trees(array_fill(point(1, 1), '{50000}'), 100000000);
