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
\echo :LAST_ERROR_SQLSTATE
INSERT INTO net VALUES (3, 4, 5);
SELECT dg_verify();

-- A complete graph has trees enough for any k, and too many are refused at once.
INSERT INTO net SELECT i, j, i * j FROM generate_series(1, 20) i, generate_series(1, i - 1) j;
SELECT array_agg(point(i, i * i)) AS points FROM generate_series(1, 20) i \gset
SELECT count(*) FROM dg_k_smallest_trees(500000001);
\echo :LAST_ERROR_SQLSTATE
SELECT count(*) FROM dg_k_smallest_tree_edges(:k);
SELECT count(*) FROM dg_k_smallest_point_trees(:'points', :k);

-- So are more than memory could hold.  The capacity depends on the word size.
CREATE FUNCTION refusal(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	detail text;
BEGIN
	EXECUTE 'SELECT count(*) FROM ' || call;
	RETURN 'none';
EXCEPTION WHEN configuration_limit_exceeded THEN
	GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
	RETURN SQLERRM || ': ' || regexp_replace(detail, '\d+\.$', 'N.');
END $$;
SELECT refusal('dg_k_smallest_trees(500000000)');
SELECT refusal('dg_k_smallest_tree_edges(100000)');
SELECT refusal(format('dg_k_smallest_point_trees(%L, 100000)', :'points'));

-- Fewer may still turn out too many.
SELECT refusal('dg_k_smallest_trees(50000)');
SELECT refusal('dg_k_smallest_tree_edges(50000)');
SELECT refusal(format('dg_k_smallest_point_trees(%L, 50000)', :'points'));
SELECT count(*) FROM dg_k_smallest_trees(100);

-- So may those of a few long cycles, which are not counted beforehand.
CREATE VIEW rings AS SELECT i AS source, i / 50 * 50 + (i + 1) % 50 AS target
FROM generate_series(0, 199) i;
SELECT refusal(format('dg_k_smallest_trees(%s, ''rings'')', :k));
DROP VIEW rings;
DROP FUNCTION refusal;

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
