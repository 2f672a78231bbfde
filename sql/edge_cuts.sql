-- Two complete graphs of four vertices, 1-4 and 5-8, with two edges between.
CREATE TABLE net (id serial, source int, target int, weight float8 DEFAULT 1);
INSERT INTO net (source, target)
SELECT a, b FROM generate_series(1, 8) a, generate_series(a + 1, 8) b
WHERE (a - 1) / 4 = (b - 1) / 4 ORDER BY a, b;
INSERT INTO net (source, target, weight) VALUES (5, 1, 7), (2, 6, 8), (3, 3, 0);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);

CREATE VIEW survives AS
SELECT array_agg(dg_is_k_edge_connected(k, 'net') ORDER BY k) AS k_1_to_4,
	ARRAY(SELECT id FROM dg_min_cut('net') ORDER BY id) AS cut, dg_verify('net')
FROM generate_series(1, 4) k;
CREATE FUNCTION classes(k int) RETURNS text LANGUAGE sql AS $$
	SELECT string_agg(component::text, ' ' ORDER BY vertex)
	FROM dg_k_edge_components(k, 'net');
$$;

SELECT u, v, dg_k_edge(u, v, 1) AS k1, dg_k_edge(u, v, 2) AS k2,
	dg_k_edge(u, v, 3) AS k3, dg_k_edge(u, v, 4) AS k4,
	dg_k_edge(u, v, 2147483647) AS huge,
	(SELECT count(*) FROM dg_min_cut_between(u, v)) AS cut
FROM (VALUES (1, 2), (1, 3), (3, 8), (3, 3), (1, 99), (99, 99), (1, NULL))
	pair (u, v);
TABLE survives;
SELECT * FROM dg_min_cut_between(3, 8) ORDER BY id;
SELECT k, classes(k) FROM unnest('{1, 2, 3, 4, 5, 2147483647}'::int[]) k;
SELECT dg_is_k_edge_connected(2147483647);

-- The self-loop is in no forest, but it is the first edge of an odd cycle.
SELECT forest, array_agg(id ORDER BY id) FROM dg_forest_decomposition(2147483647)
GROUP BY forest ORDER BY forest;
SELECT * FROM dg_forest_decomposition(2) WHERE weight > 1 ORDER BY id;
SELECT k, array_agg(id ORDER BY id) FROM unnest('{1, 2, 2147483647}'::int[]) k,
	dg_certificate(k) GROUP BY k ORDER BY k;

-- Answers follow changes, and their rollback.
BEGIN;
DELETE FROM net WHERE id IN (13, 15);
SELECT *, classes(2) FROM survives;
SELECT array_agg(id ORDER BY id) FROM dg_certificate(1);
DELETE FROM net WHERE id = 14;
SELECT *, classes(2), (SELECT count(*) FROM dg_min_cut_between(1, 8)) FROM survives;
SELECT array_agg(id ORDER BY id) FROM dg_certificate(1);
ROLLBACK;
SELECT *, classes(2) FROM survives;
INSERT INTO net (source, target) VALUES (3, 7), (4, 8), (9, 1), (9, 5);
SELECT *, classes(4) FROM survives;
DELETE FROM net WHERE source = 9;
SELECT k_1_to_4, cardinality(cut), classes(4) FROM survives;

-- Null and bad arguments.
SELECT dg_k_edge(1, 2, NULL), dg_is_k_edge_connected(NULL),
	(SELECT count(*) FROM dg_k_edge_components(NULL)) AS components,
	(SELECT count(*) FROM dg_forest_decomposition(NULL)) AS forests,
	(SELECT count(*) FROM dg_certificate(NULL)) AS certificate;
SELECT dg_k_edge(1, 1, 0);
SELECT dg_is_k_edge_connected(-1);
SELECT * FROM dg_k_edge_components(0);
SELECT * FROM dg_forest_decomposition(0);
SELECT * FROM dg_certificate(-2147483648);
\echo :LAST_ERROR_SQLSTATE
SELECT * FROM dg_k_edge_components(2, 'net', NULL::uuid);

-- Fewer than two vertices have no cut.
TRUNCATE net RESTART IDENTITY;
SELECT *, classes(2), (SELECT count(*) FROM dg_certificate(2)) FROM survives;
INSERT INTO net (source, target) VALUES (1, 1), (1, 1);
SELECT *, classes(2), (SELECT count(*) FROM dg_certificate(2)) FROM survives;

-- Parallel edges count each, and self-loops not at all.
INSERT INTO net (source, target) VALUES (1, 2), (2, 1), (1, 2), (2, 2);
SELECT *, classes(3), classes(4) FROM survives;

-- No bridge, yet not connected.
TRUNCATE net;
INSERT INTO net (source, target) VALUES (1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4);
SELECT *, classes(2) FROM survives;

-- The paths between two vertices of a class may lie outside it.
TRUNCATE net;
INSERT INTO net (source, target)
SELECT a, b FROM generate_series(1, 2) a, generate_series(3, 5) b;
SELECT dg_k_edge(1, 2, 3), classes(3);

DROP VIEW survives;
DROP TABLE net;

-- Other types of vertices.
CREATE TABLE net (source text, target text);
INSERT INTO net VALUES ('b', 'a'), ('a', 'b'), ('b', 'c');
CREATE INDEX ON net USING dyngraph (source, target);
SELECT dg_k_edge('a', 'b', 2), dg_k_edge('a', 'c', 2);
SELECT * FROM dg_k_edge_components(2, 'net', NULL::text) ORDER BY vertex;
SELECT * FROM dg_min_cut('net', NULL::text);
SELECT * FROM dg_min_cut_between('c', 'a');
SELECT * FROM dg_forest_decomposition(2, 'net', NULL::text) ORDER BY forest, source;
SELECT * FROM dg_certificate(1, 'net', NULL::text) ORDER BY source;
SELECT * FROM dg_min_cut();
ALTER TABLE net ALTER source TYPE uuid USING md5(source)::uuid,
	ALTER target TYPE uuid USING md5(target)::uuid;
SELECT dg_k_edge(md5('a')::uuid, md5('b')::uuid, 2), source
FROM dg_min_cut_between(md5('a')::uuid, md5('c')::uuid);
DROP TABLE net;

-- Under random changes, against every cut of the table's seven vertices.
CREATE TABLE net (id serial, source int, target int, weight int);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);
CREATE VIEW vertex (v) AS SELECT source FROM net UNION SELECT target FROM net;
CREATE VIEW cut AS
SELECT side, ARRAY(SELECT id FROM net
	WHERE (side >> source) & 1 <> (side >> target) & 1 ORDER BY id) AS ids
FROM generate_series(1, 127) side,
	(SELECT bit_or(1 << v) FROM vertex) present (mask)
WHERE side & mask = side AND side <> mask;

CREATE FUNCTION agrees(k int) RETURNS boolean LANGUAGE sql SET jit = off AS $$
	WITH c AS MATERIALIZED (TABLE cut), pair AS MATERIALIZED (
		SELECT x.v AS u, y.v, (SELECT min(cardinality(ids)) FROM c
			WHERE (side >> x.v) & 1 <> (side >> y.v) & 1) AS paths
		FROM vertex x, vertex y
	), least_cut (size) AS (SELECT min(paths) FROM pair)
	SELECT dg_is_k_edge_connected(k) = coalesce(size >= k, true)
		AND (size IS NULL OR ARRAY(SELECT id::int FROM dg_min_cut() ORDER BY id)
			IN (SELECT ids FROM c WHERE cardinality(ids) = size))
		AND NOT EXISTS (SELECT FROM pair
			WHERE dg_k_edge(u, v, k + 1) <> coalesce(paths > k, true)
				OR u < v AND ARRAY(SELECT id::int FROM dg_min_cut_between(u, v) ORDER BY id)
					NOT IN (SELECT ids FROM c WHERE cardinality(ids) = paths
						AND (side >> u) & 1 <> (side >> v) & 1))
		AND classes(k) IS NOT DISTINCT FROM (
			SELECT string_agg(name::text, ' ' ORDER BY u)
			FROM (SELECT u, min(v) AS name FROM pair
				WHERE u = v OR paths >= k GROUP BY u) named)
		AND (WITH kept AS MATERIALIZED (SELECT id FROM dg_certificate(k))
			SELECT count(*) = 0 FROM c WHERE least(cardinality(ids), k) >
				(SELECT count(*) FROM kept WHERE id = ANY (ids)))
		AND ARRAY(SELECT id FROM dg_forest_decomposition(k) WHERE forest = 1 ORDER BY id)
			= ARRAY(SELECT id FROM dg_msf() ORDER BY id)
		AND dg_verify()
	FROM least_cut;
$$;

DO $$
BEGIN
	PERFORM setseed(0.5);
	FOR step IN 1 .. 150 LOOP
		IF random() < (CASE WHEN step <= 80 THEN 0.75 ELSE 0.25 END) THEN
			INSERT INTO net (source, target, weight)
			VALUES (floor(random() * 7), floor(random() * 7), floor(random() * 3));
		ELSE
			DELETE FROM net WHERE id = (SELECT id FROM net ORDER BY random() LIMIT 1);
		END IF;
		COMMIT;
		ASSERT agrees(1 + step / 5 % 5), format('step %s', step);
	END LOOP;
END $$;
SELECT loads FROM dg_graphs WHERE edge_table = 'net'::regclass;
DROP FUNCTION agrees, classes;
DROP VIEW cut, vertex;
DROP TABLE net;
