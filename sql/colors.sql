-- dg_colored_msf

-- A square with both diagonals, a loop, and 8-9 apart.
CREATE TABLE net (id int, source int, target int, weight float8, color smallint);
INSERT INTO net VALUES (1, 1, 2, 1, 0), (2, 3, 2, 2, 0), (3, 3, 4, -3, NULL),
	(4, 4, 1, 5, 1), (5, 1, 3, 7, 1), (6, 2, 4, 6, 2), (7, 4, 4, 0, 1), (8, 8, 9, 1, 2);
CREATE INDEX ON net USING dyngraph (source, target, weight, color) INCLUDE (id);

SELECT * FROM dg_colored_msf('{1}', '{1}');
SELECT colors, counts, array_agg(id ORDER BY id) AS ids, sum(weight)
FROM (VALUES ('{}', '{}'), ('{1}', '{0}'), ('{1}', '{2}'), ('{0}', '{0}'),
		('{2,1}', '{2,2}'), ('{0,1,2}', '{2,1,1}'), ('{77,0}', '{0,1}'),
		('[5:6]={1,2}', '{1,2}'), (NULL, '{}'), ('{1}', NULL)) AS t (colors, counts)
	LEFT JOIN dg_colored_msf(colors::int[], counts::int[], 'net') ON true
GROUP BY 1, 2 ORDER BY 1, 2;
SELECT source, pg_typeof(source), color
FROM dg_colored_msf('{2}', '{2}', 'net', NULL::text) WHERE color = 2;
SELECT layers, dg_verify() FROM dg_graphs;

-- Counts that cannot be met: one by itself, their total, or only all together.
SELECT * FROM dg_colored_msf('{0,1}', '{1,3}');
\echo :LAST_ERROR_SQLSTATE
SELECT * FROM dg_colored_msf('{2}', '{0}');
SELECT * FROM dg_colored_msf('{0}', '{-2147483648}');
SELECT * FROM dg_colored_msf('{77}', '{2147483647}');
SELECT * FROM dg_colored_msf('{0,1,2}', '{2,2,2}');
\echo :LAST_ERROR_SQLSTATE
BEGIN;
INSERT INTO net VALUES (9, 10, 11, 1, 3), (10, 10, 11, 1, 4), (11, 12, 13, 1, 5),
	(12, 12, 13, 1, NULL);
SELECT * FROM dg_colored_msf('{3,4,5}', '{1,1,0}');
\echo :LAST_ERROR_SQLSTATE
ROLLBACK;

-- Bad arguments
SELECT * FROM dg_colored_msf('{0,1}', '{1}');
SELECT * FROM dg_colored_msf('{1,0,1}', '{1,1,1}');
SELECT * FROM dg_colored_msf('{NULL}', '{1}');
SELECT * FROM dg_colored_msf('{1}', '{NULL}');
SELECT * FROM dg_colored_msf('{{0,1}}', '{1,1}');

-- No error has cost the graph.
SELECT loads, dg_verify() FROM dg_graphs;

-- An index without a color, and an empty table.
CREATE INDEX plain ON net USING dyngraph (source, target, weight);
SELECT count(*), count(color) FROM dg_colored_msf('{1}', '{0}', 'plain');
SELECT * FROM dg_colored_msf('{1}', '{1}', 'plain');
DROP INDEX plain;
DELETE FROM net;
SELECT count(*) FROM dg_colored_msf('{1}', '{0}');
SELECT * FROM dg_colored_msf('{1}', '{1}');

-- Under changes, with ties: the first forest in the ranking of all that has the
-- counts.  Every vector of counts that some forest has is tried.
CREATE FUNCTION wrong_answers() RETURNS TABLE (tried bigint, wrong bigint)
LANGUAGE sql AS $$
	WITH forests AS (
		SELECT rank, array_agg(id ORDER BY id) AS ids,
			ARRAY[count(*) FILTER (WHERE color = 0),
				count(*) FILTER (WHERE color = 1)]::int[] AS counts
		FROM dg_k_smallest_tree_edges(100000) JOIN net USING (id) GROUP BY rank)
	SELECT count(*), count(*) FILTER (WHERE ids <>
		ARRAY(SELECT id FROM dg_colored_msf('{0,1}', counts) ORDER BY id))
	FROM (SELECT DISTINCT ON (counts) * FROM forests ORDER BY counts, rank) best;
$$;
CREATE FUNCTION churn(OUT tried bigint, OUT wrong bigint, OUT verified boolean)
LANGUAGE plpgsql AS $$
BEGIN
	SELECT 0, 0, true INTO tried, wrong, verified;
	FOR i IN 1..80 LOOP
		INSERT INTO net VALUES (i, i * i % 7, i * 5 % 6, i * i % 11 % 4 - 1,
			nullif(i * i * i % 13 % 4, 3));
		DELETE FROM net WHERE id = i - 10;
		verified := verified AND dg_verify();
		SELECT churn.tried + w.tried, churn.wrong + w.wrong INTO tried, wrong
		FROM wrong_answers() w;
	END LOOP;
END $$;
SELECT * FROM churn();
DROP FUNCTION churn, wrong_answers;

-- A search of many exchanges can be cancelled, and the graph stays.
TRUNCATE net;
INSERT INTO net SELECT 2 * i + side, i, i + 1, side, 2 * (i % 2000) + side
FROM generate_series(1, 40000) i, generate_series(0, 1) side;
SELECT count(*) FROM dg_colored_msf('{1}', '{20}') WHERE color = 1;
SELECT loads AS loads_before FROM dg_graphs \gset
SET statement_timeout = '200ms';
SELECT count(*) FROM dg_colored_msf(ARRAY(SELECT generate_series(0, 3999)),
	array_fill(10, '{4000}'));
RESET statement_timeout;
SELECT count(*) FROM dg_colored_msf('{1}', '{19}') WHERE color = 1;
SELECT loads = :loads_before AS kept, dg_verify() FROM dg_graphs;

DROP TABLE net;
