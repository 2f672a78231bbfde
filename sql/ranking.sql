-- A triangle with a tail, and a doubled edge apart from it: six forests.
CREATE TABLE net (id int, source int, target int, weight float8);
INSERT INTO net VALUES (1, 1, 2, 1), (2, 3, 2, 2), (3, 1, 3, 4), (4, 3, 4, 10),
	(5, 7, 8, 20), (6, 8, 7, 20.5), (7, 4, 4, 0);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);

SELECT * FROM dg_best_swap();
SELECT * FROM dg_k_smallest_trees(3);
SELECT * FROM dg_k_smallest_tree_edges(2) ORDER BY rank, id;
SELECT rank, sum(weight), array_agg(id ORDER BY id)
FROM dg_k_smallest_tree_edges(100) GROUP BY rank ORDER BY rank;

SELECT k, count(rank)
FROM unnest('{1, 5, 6, 7, 2147483647, NULL}'::int[]) k
	LEFT JOIN dg_k_smallest_trees(k) ON true
GROUP BY k ORDER BY k;
SELECT count(*) FROM dg_k_smallest_tree_edges(NULL);
SELECT * FROM dg_k_smallest_trees(0);
\echo :LAST_ERROR_SQLSTATE
SELECT * FROM dg_k_smallest_tree_edges(-1);
\echo :LAST_ERROR_SQLSTATE

-- A forest has no swap.
DELETE FROM net WHERE id IN (1, 5);
SELECT count(*) FROM dg_best_swap();
SELECT rank, weight, parent FROM dg_k_smallest_trees(5);

-- The complete graph on six vertices has 6^4 spanning trees.
TRUNCATE net;
INSERT INTO net SELECT 10 * u + v, u, v, u * v % 7
FROM generate_series(1, 6) u, generate_series(u + 1, 6) v;
SELECT count(*), count(DISTINCT ids), bool_and(cardinality(ids) = 5)
FROM (SELECT array_agg(id ORDER BY id) AS ids
	FROM dg_k_smallest_tree_edges(5000) GROUP BY rank) trees;

-- Listing the 30^28 trees of a larger one can be cancelled.
INSERT INTO net SELECT 100 * u + v, u, v, u * v % 7
FROM generate_series(7, 30) v, generate_series(1, v - 1) u;
SET statement_timeout = '200ms';
SELECT count(*) FROM dg_k_smallest_trees(100000000);
SELECT count(*) FROM dg_k_smallest_tree_edges(100000000);
RESET statement_timeout;
SELECT count(*), dg_verify() FROM dg_k_smallest_trees(10);

DROP TABLE net;
