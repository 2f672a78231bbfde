-- Two triangles that meet in vertex 3.
CREATE TABLE net (id serial, source int, target int);
INSERT INTO net (source, target) VALUES (1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3);
CREATE INDEX net_graph ON net USING dyngraph (source, target) INCLUDE (id);

SELECT dg_two_edge(1, 5), dg_k_vertex(1, 5, 2), dg_k_vertex(1, 5, 1);
SELECT * FROM dg_articulation_points();
SELECT k, dg_is_k_vertex_connected(k) FROM generate_series(1, 3) k;

-- Parallel edges count once, and loops not at all.
INSERT INTO net (source, target) VALUES (2, 1), (5, 6), (6, 5), (6, 6), (7, 7);
SELECT u, v, array_agg(dg_k_vertex(u, v, k) ORDER BY k) AS for_1_2_3
FROM (VALUES (1, 2), (5, 6), (6, 6), (6, 7), (1, 99), (99, 99)) p (u, v),
	generate_series(1, 3) k
GROUP BY u, v ORDER BY u, v;
SELECT * FROM dg_articulation_points() v ORDER BY v;
SELECT * FROM dg_biconnected_components() ORDER BY block, id;
SELECT k, block, array_agg(vertex ORDER BY vertex)
FROM generate_series(2, 3) k, dg_k_vertex_components(k) GROUP BY 1, 2 ORDER BY 1, 2;
SELECT dg_is_k_vertex_connected(1), dg_verify();

-- Three paths join 1 and 2, so each path is a component, though no triangle.
TRUNCATE net;
INSERT INTO net (source, target) SELECT u, v
FROM generate_series(1, 2) u, generate_series(3, 5) v;
SELECT dg_k_vertex(1, 2, 3), dg_k_vertex(3, 4, 3), count(*) FROM dg_k_vertex_components(3);
INSERT INTO net (source, target) VALUES (3, 4);
SELECT block, array_agg(vertex ORDER BY vertex) FROM dg_k_vertex_components(3)
GROUP BY 1 ORDER BY 1;

-- A complete graph on n vertices is (n - 1)-connected; an empty one is not 1.
TRUNCATE net;
SELECT dg_is_k_vertex_connected(1), dg_k_vertex(1, 2, 1),
	(SELECT count(*) FROM dg_articulation_points()) AS points,
	(SELECT count(*) FROM dg_biconnected_components()) AS edges,
	(SELECT count(*) FROM dg_k_vertex_components(3)) AS members, dg_verify();
INSERT INTO net (source, target) SELECT u, v
FROM generate_series(1, 6) u, generate_series(u + 1, 6) v;
SELECT k, dg_is_k_vertex_connected(k), dg_k_vertex(1, 2, k), dg_k_vertex(1, 1, k)
FROM unnest('{5, 6, 2147483647}'::int[]) k;

-- Answers follow a transaction, and its rollback.
BEGIN;
DELETE FROM net WHERE source = 1 AND target > 2;
SELECT dg_is_k_vertex_connected(2), * FROM dg_articulation_points();
ROLLBACK;
SELECT dg_is_k_vertex_connected(5), count(*) FROM dg_articulation_points();

-- NULL and bad arguments
SELECT dg_k_vertex(NULL, 2, 1), dg_k_vertex(1, 2, NULL), dg_is_k_vertex_connected(NULL),
	(SELECT count(*) FROM dg_k_vertex_components(NULL));
SELECT dg_k_vertex(1, 2, 0);
SELECT dg_is_k_vertex_connected(-1);
SELECT * FROM dg_k_vertex_components(0);
SELECT * FROM dg_k_vertex_components(1);
SELECT * FROM dg_k_vertex_components(4);

-- Other vertex types.  Blocks are numbered by their smallest vertices.
CREATE TABLE named (source text, target text);
INSERT INTO named VALUES ('z', 'hub'), ('hub', 'b'), ('y', 'hub'), ('y', 'z'), ('a', 'y');
CREATE INDEX named_graph ON named USING dyngraph (source, target);
SELECT dg_k_vertex('z', 'y', 2, 'named'), dg_k_vertex('1', '2', 5, 'net');
SELECT * FROM dg_articulation_points('named', NULL::text) v ORDER BY v;
SELECT * FROM dg_biconnected_components('named', NULL::text) ORDER BY 1, 3, 4;
SELECT * FROM dg_k_vertex_components(3, 'named', NULL::varchar) ORDER BY 1, 2;
SELECT * FROM dg_k_vertex_components(3, 'named');
CREATE TABLE keyed AS SELECT md5(source)::uuid AS source, md5(target)::uuid AS target FROM named;
CREATE INDEX ON keyed USING dyngraph (source, target);
SELECT dg_k_vertex(md5('z')::uuid, md5('y')::uuid, 2, 'keyed'),
	bool_and(v IN (md5('hub')::uuid, md5('y')::uuid)), count(*)
FROM dg_articulation_points('keyed', NULL::uuid) v;
DROP TABLE named, keyed;

-- Random changes, against the definitions.  Sets of vertices are bit masks, and
-- "parts" has the component of each vertex once each small set is removed.
CREATE VIEW vertices AS SELECT source AS v FROM net UNION SELECT target FROM net;
CREATE VIEW parts_now AS
WITH RECURSIVE reach (removed, v, other) AS (
	SELECT removed, v, v FROM generate_series(0, 255) removed, vertices
	WHERE bit_count(removed::bit(8)) < 4 AND removed & (1 << v) = 0
		AND removed & ~(SELECT bit_or(1 << v) FROM vertices) = 0
	UNION
	SELECT removed, v, source + target - other FROM reach, net
	WHERE other IN (source, target) AND removed & (1 << source + target - other) = 0
)
SELECT removed, bit_count(removed::bit(8)) AS size, v, bit_or(1 << other) AS part
FROM reach GROUP BY removed, v;
CREATE TABLE parts AS TABLE parts_now WITH NO DATA;

CREATE FUNCTION defined_sets(k int) RETURNS TABLE (block bigint, members int[])
LANGUAGE sql AS $$
	WITH together AS MATERIALIZED (
		SELECT v, bit_and(part | removed) AS others FROM parts WHERE size < k GROUP BY v
	), sets AS (
		SELECT array_agg(v ORDER BY v) AS members
		FROM generate_series(0, 255) mask JOIN together ON mask & (1 << v) <> 0
		GROUP BY mask HAVING count(*) >= k AND bit_and(others) = mask
	)
	SELECT row_number() OVER (ORDER BY members), members FROM sets
$$;

CREATE FUNCTION differences() RETURNS SETOF text LANGUAGE sql SET jit = off AS $$
	WITH given AS (
		SELECT format('%s-connected', k) FROM generate_series(1, 4) k
		WHERE dg_is_k_vertex_connected(k)
		UNION ALL
		SELECT format('%s paths from %s to %s', k, a.v, b.v)
		FROM generate_series(1, 4) k, vertices a, vertices b
		WHERE dg_k_vertex(a.v, b.v, k) AND NOT EXISTS (
			SELECT FROM net WHERE (source, target) IN ((a.v, b.v), (b.v, a.v)))
		UNION ALL
		SELECT format('point %s', v) FROM dg_articulation_points() v
		UNION ALL
		SELECT format('edge %s in %s', id, block) FROM dg_biconnected_components()
		UNION ALL
		SELECT format('%s-set %s is %s', k, block, array_agg(vertex ORDER BY vertex))
		FROM generate_series(2, 3) k, dg_k_vertex_components(k) GROUP BY k, block
	), wanted AS (
		SELECT format('%s-connected', k) FROM generate_series(1, 4) k
		WHERE k < (SELECT count(*) FROM vertices) AND NOT EXISTS (SELECT FROM parts
			WHERE size < k GROUP BY removed HAVING min(part) < max(part))
		UNION ALL
		SELECT format('%s paths from %s to %s', k, a.v, b.v)
		FROM generate_series(1, 4) k, vertices a, vertices b
		WHERE NOT EXISTS (SELECT FROM parts
			WHERE size < k AND v = a.v AND (part | removed) & (1 << b.v) = 0)
		AND NOT EXISTS (
			SELECT FROM net WHERE (source, target) IN ((a.v, b.v), (b.v, a.v)))
		UNION ALL
		SELECT format('point %s', a.v) FROM vertices a, parts WHERE removed = 1 << a.v
		GROUP BY a.v
		HAVING count(DISTINCT part) > (SELECT count(DISTINCT part) FROM parts WHERE size = 0)
		UNION ALL
		SELECT format('edge %s in %s', id, block) FROM net, defined_sets(2)
		WHERE source <> target AND ARRAY[source, target] <@ members
		UNION ALL
		SELECT format('%s-set %s is %s', k, block, members)
		FROM generate_series(2, 3) k, defined_sets(k)
	)
	SELECT 'extra ' || format FROM (TABLE given EXCEPT ALL TABLE wanted) extra
	UNION ALL
	SELECT 'missing ' || format FROM (TABLE wanted EXCEPT ALL TABLE given) missing
$$;

-- The graph fills up and drains again.  Returns the connectivities that it had.
CREATE FUNCTION churn(rounds int) RETURNS SETOF int LANGUAGE plpgsql AS $$
DECLARE
	difference text;
BEGIN
	FOR round IN 1..rounds LOOP
		INSERT INTO net (source, target)
		SELECT abs(hashint4(round * 10 + i)) % 8, abs(hashint4(-round * 10 - i)) % 8
		FROM generate_series(1, CASE WHEN round < rounds / 2 THEN 3 ELSE 1 END) i;
		DELETE FROM net WHERE id IN (SELECT id FROM net ORDER BY hashint4(id * round)
			LIMIT CASE WHEN round < rounds / 2 THEN 1 ELSE 3 END);
		PERFORM dg_verify();
		DELETE FROM parts;
		INSERT INTO parts TABLE parts_now;
		FOR difference IN SELECT differences() LOOP
			RAISE 'round %: %', round, difference;
		END LOOP;
		RETURN NEXT (SELECT count(*) FROM generate_series(1, 4) k
			WHERE dg_is_k_vertex_connected(k));
	END LOOP;
END $$;
TRUNCATE net;
SELECT DISTINCT churn(70) AS connectivity ORDER BY 1;
SELECT layers FROM dg_graphs WHERE graph = 'net_graph'::regclass;
DROP FUNCTION churn, differences, defined_sets;
DROP TABLE parts;
DROP VIEW parts_now, vertices;
DROP TABLE net;
