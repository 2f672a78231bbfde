CREATE TABLE net (id int, source int, target int, weight float8);
INSERT INTO net VALUES (1, 1, 2, 1), (2, 3, 2, 2), (3, 3, 4, 3), (4, 1, 4, 4),
	(5, 1, 3, 5), (6, 5, 4, 0.5), (7, 8, 9, 7), (8, 9, 8, 6), (9, 2, 2, -1);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);

-- Edges keep the direction of their rows.
SELECT * FROM dg_msf() ORDER BY id;
SELECT dg_msf_weight();
SELECT u, v, dg_in_msf(u, v), dg_bottleneck(u, v)
FROM (VALUES (1, 2), (2, 1), (1, 4), (5, 1), (8, 9), (2, 2), (1, 8), (1, 99),
	(99, 99), (NULL, 1)) pair (u, v);

-- Those of a path point along it.
SELECT * FROM dg_path(1, 5);
SELECT * FROM dg_path(5, 1);
SELECT count(*)
FROM (VALUES (2, 2), (1, 8), (1, 99), (99, 99), (NULL, 1)) pair (u, v), dg_path(u, v);

-- Only a forest edge that is no bridge has a replacement.
SELECT u, v, r.*
FROM (VALUES (1, 2), (4, 3), (8, 9), (4, 5), (1, 4), (2, 2), (1, 5), (1, 99),
	(1, NULL)) pair (u, v) LEFT JOIN dg_replacement(u, v) r ON true;
SELECT dg_msf_weight(), dg_verify();

SELECT w, string_agg(vertex || ':' || component, ' ' ORDER BY vertex) AS clusters
FROM unnest('{-Infinity, 0.5, 1.99, 2, 6, Infinity, NaN, NULL}'::float8[]) w
	LEFT JOIN dg_clusters(w) ON true
GROUP BY w ORDER BY w;

-- The forest follows changes of weight.
UPDATE net SET weight = 10 WHERE id = 2;
SELECT array_agg(id ORDER BY id), dg_msf_weight() FROM dg_msf();
UPDATE net SET weight = -3 WHERE id = 5;
SELECT array_agg(id ORDER BY id), dg_msf_weight() FROM dg_msf();

-- Ties go by lesser endpoint, greater endpoint, id (null last), then source,
-- whatever the order of insertion; -0 ties with 0.
TRUNCATE net;
SELECT dg_msf_weight();
INSERT INTO net VALUES (1, 2, 3, '-0'), (2, 3, 1, 0), (3, 1, 2, 0),
	(NULL, 4, 5, 1), (9, 4, 5, 1), (8, 5, 4, 1), (7, 7, 6, 1), (7, 6, 7, 1);
SELECT * FROM dg_msf() ORDER BY id;
SELECT * FROM dg_replacement(4, 5) UNION ALL SELECT * FROM dg_replacement(6, 7);
DROP TABLE net;

-- Color breaks a tie before source does.  There are no ids here.
CREATE TABLE net (source int, target int, weight int, color smallint);
INSERT INTO net VALUES (1, 2, 1, NULL), (2, 1, 1, 5), (3, 4, 1, 2), (4, 3, 1, -1);
CREATE INDEX ON net USING dyngraph (source, target, weight, color);
SELECT * FROM dg_msf() ORDER BY source;
SELECT dg_verify();
DROP TABLE net;

-- Without weights, each edge weighs 1.  A large result spills to disk.
CREATE TABLE net AS SELECT i AS source, i / 2 AS target FROM generate_series(1, 20000) i;
CREATE INDEX ON net USING dyngraph (source, target);
SET work_mem = '64kB';
SELECT count(*), sum(source), sum(target), sum(weight) FROM dg_msf();
SELECT count(*), sum(source::int) FROM dg_msf('net', NULL::text);
SET temp_file_limit = '100kB';
\set VERBOSITY sqlstate
SELECT count(*) FROM dg_msf();
\set VERBOSITY default
-- Only some versions of PostgreSQL quote the setting's name.
SELECT replace(:'LAST_ERROR_MESSAGE', '"', '') AS message;
RESET temp_file_limit;

-- Rows in a select list, and under a cursor that outlasts a change.
SELECT dg_path(6, 2);
BEGIN;
DECLARE steps SCROLL CURSOR FOR SELECT * FROM dg_path(6, 2);
FETCH steps;
DELETE FROM net WHERE source = 3;
SELECT dg_connected(6, 2);
FETCH LAST FROM steps;
FETCH PRIOR FROM steps;
COMMIT;
DROP TABLE net;
