-- What is too large is refused, and what only looks large costs nothing.
\pset tuples_only on
\pset format unaligned
CREATE TABLE net (a int, b int, w int);
CREATE INDEX ON net USING dyngraph (a, b, w);
INSERT INTO net VALUES (1, 2, 1), (2, 3, 2), (3, 1, 3), (1, 2, 4);
SHOW dyngraph.memory_limit;
SET dyngraph.memory_limit = '1MB';

-- No memory or time is taken in proportion to a k that the graph cannot meet.
\set k 2147483647
SELECT dg_k_edge(1, 2, :k), dg_is_k_edge_connected(:k),
	dg_k_vertex(1, 2, :k), dg_is_k_vertex_connected(:k);
SELECT count(DISTINCT component) FROM dg_k_edge_components(:k);
SELECT max(forest) FROM dg_forest_decomposition(:k);
SELECT count(*) FROM dg_certificate(:k);
SELECT count(*) FROM dg_k_smallest_trees(:k);
SELECT count(*) FROM dg_k_smallest_tree_edges(:k);
SELECT count(*) FROM dg_k_smallest_point_trees(ARRAY[point(0, 0), point(0, 1), point(1, 1)], :k);
SELECT count(*) FROM dg_k_vertex_components(:k);
INSERT INTO net VALUES (3, 4, 5);
SELECT dg_verify();

-- A complete graph has trees enough for any k, and the limit stops it.
\set VERBOSITY terse
INSERT INTO net SELECT i, j, i * j FROM generate_series(1, 20) i, generate_series(1, i - 1) j;
SELECT count(*) FROM dg_k_smallest_trees(:k);
SELECT count(*) FROM dg_k_smallest_tree_edges(:k);
SELECT count(*) FROM dg_k_smallest_point_trees(
	ARRAY(SELECT point(i, i * i) FROM generate_series(1, 20) i), :k);
SELECT count(*) FROM dg_k_smallest_trees(100);
\set VERBOSITY default

-- A graph that cannot fit says what it needs, and its table still takes writes.
INSERT INTO net SELECT i, i + 1, 1 FROM generate_series(21, 50000) i;
REINDEX TABLE net;
SELECT dg_connected(21, 50001);
DELETE FROM net WHERE a > 100;
SELECT dg_component_size(21);

-- The limit is not for every user to raise.
CREATE ROLE regress_dg_user;
SET ROLE regress_dg_user;
SET dyngraph.memory_limit = '1TB';
RESET ROLE;
DROP ROLE regress_dg_user;
DROP TABLE net;
