-- dg_connected_without, dg_connected_without_vertices, dg_cycle_equivalent

-- A square 1-2-3-4, a double line 4=5, a spur 5-6 with a loop, and 8-9 apart.
CREATE TABLE lines (id int, source int, target int);
INSERT INTO lines VALUES (1, 1, 2), (2, 2, 3), (3, 3, 4), (4, 4, 1), (5, 4, 5),
	(6, 5, 4), (7, 5, 6), (8, 6, 6), (9, 8, 9);
CREATE INDEX ON lines USING dyngraph (source, target) INCLUDE (id);

SELECT u, v, edges, dg_connected_without(u, v, edges::bigint[], 'lines')
FROM (VALUES (1, 3, '{}'), (1, 3, '{{1,2}}'), (1, 3, '{{2,1},{3,4}}'),
	(1, 3, '{{1,2},{2,3}}'), (1, 5, '{{4,5}}'), (1, 5, '{{4,5},{4,5}}'),
	(1, 6, '{{5,6}}'), (1, 6, '{{6,6},{8,9}}'), (1, 8, '{}'), (1, 1, '{{1,2},{1,4}}'),
	(77, 77, '{{1,2}}'), (1, 77, '{}'), (NULL, 1, '{}'), (1, 2, NULL)) AS t (u, v, edges);

SELECT u, v, vertices,
	dg_connected_without_vertices(u, v, vertices::bigint[], 'lines')
FROM (VALUES (1, 3, '{}'), (1, 3, '{2}'), (1, 3, '{2,4}'), (1, 3, '{2,2,77}'),
	(1, 5, '{4}'), (1, 3, '{1}'), (1, 1, '{1}'), (1, 1, '{2,4}'), (77, 77, '{1}'),
	(77, 77, '{77}'), (1, 8, '{}'), (1, NULL, '{}'), (1, 2, NULL)) AS t (u, v, vertices);

SELECT u1, v1, u2, v2, dg_cycle_equivalent(u1, v1, u2, v2, 'lines')
FROM (VALUES (1, 2, 4, 3), (1, 2, 4, 5), (4, 5, 5, 4), (5, 6, 8, 9), (1, 2, 2, 1),
	(6, 6, 6, 6), (6, 6, 5, 6), (1, 2, NULL, 3)) AS t (u1, v1, u2, v2);

-- A third parallel edge gives the first two different cycles.
BEGIN;
INSERT INTO lines VALUES (10, 4, 5);
SELECT dg_cycle_equivalent(4, 5, 4, 5, 'lines'),
	dg_connected_without(1, 5, '{{4,5},{4,5}}', 'lines');
ROLLBACK;

-- Errors
SELECT dg_connected_without(1, 3, '{{1,3}}', 'lines');
SELECT dg_connected_without(1, 3, '{{1,77}}', 'lines');
SELECT dg_connected_without(1, 3, '{{1,2},{2,1}}', 'lines');
SELECT dg_connected_without(1, 3, '{1,2}', 'lines');
SELECT dg_connected_without(1, 3, '{{1,2,3}}', 'lines');
SELECT dg_connected_without(1, 3, '{{1,NULL}}', 'lines');
SELECT dg_connected_without_vertices(1, 3, '{{2,4}}', 'lines');
SELECT dg_connected_without_vertices(1, 3, '{2,NULL}', 'lines');
SELECT dg_cycle_equivalent(1, 2, 1, 3, 'lines');

-- Text and uuid vertices; text also serves a graph of integers.
CREATE TABLE named AS
SELECT 'n' || source AS source, 'n' || target AS target,
	md5(source::text)::uuid AS a, md5(target::text)::uuid AS b FROM lines;
CREATE INDEX by_text ON named USING dyngraph (source, target);
CREATE INDEX by_uuid ON named USING dyngraph (a, b);
SELECT dg_connected_without('n1', 'n3', '{{n1,n2},{n3,n4}}', 'by_text') AS text_edges,
	dg_connected_without_vertices('n1', 'n3', '{n2}', 'by_text') AS text_vertices,
	dg_cycle_equivalent('n1', 'n2', 'n3', 'n4', 'by_text') AS text_cycles,
	dg_connected_without('1', '3', '{{1,2},{3,4}}', 'lines') AS integer_edges;
SELECT dg_connected_without(a, b, ARRAY[[a, b]], 'by_uuid') AS without_it,
	dg_connected_without_vertices(a, b, ARRAY[a], 'by_uuid') AS without_an_end,
	dg_cycle_equivalent(a, b, b, a, 'by_uuid') AS itself
FROM named WHERE source = 'n1';
DROP TABLE named;

-- The recipes of the manual: single and double outages.
SELECT id, source, target FROM dg_bridges('lines') ORDER BY id;

WITH meshed AS MATERIALIZED (
	SELECT * FROM lines WHERE NOT dg_is_bridge(source, target, 'lines'))
SELECT a.id, b.id
FROM meshed a JOIN meshed b ON a.id < b.id
WHERE dg_cycle_equivalent(a.source, a.target, b.source, b.target, 'lines')
ORDER BY 1, 2;

SELECT a.id, b.id
FROM lines a JOIN lines b ON a.id < b.id
WHERE NOT dg_connected_without(1, 5,
	ARRAY[[a.source, a.target], [b.source, b.target]], 'lines')
ORDER BY 1, 2;

-- Against recomputation: every double outage of a sparse multigraph.
TRUNCATE lines;
INSERT INTO lines SELECT i, i % 17, (i * i + 3) % 19 FROM generate_series(1, 30) i;
SELECT count(*) FILTER (WHERE said <> truth) AS wrong,
	bool_or(truth) AND NOT bool_and(truth) AS both_answers_occur
FROM lines a JOIN lines b ON a.id < b.id,
	dg_connected_without(a.source, b.target,
		ARRAY[[a.source, a.target], [b.source, b.target]], 'lines') AS said,
	LATERAL (
		WITH RECURSIVE reached (vertex) AS (
			SELECT a.source
			UNION
			SELECT source + target - vertex FROM reached JOIN lines
				ON vertex IN (source, target) AND id NOT IN (a.id, b.id))
		SELECT EXISTS (SELECT FROM reached WHERE vertex = b.target) AS truth) t;

-- Many failures at once: the rungs of a ladder, then its rails as well.
TRUNCATE lines;
INSERT INTO lines
SELECT 0, i, -i FROM generate_series(1, 2000) i
UNION ALL SELECT 1, s * i, s * (i + 1) FROM generate_series(1, 1999) i, unnest('{1,-1}'::int[]) s;
SELECT dg_connected_without(1, -1, array_agg(ARRAY[source, target])
		FILTER (WHERE source < 2000), 'lines') AS one_rung_left,
	dg_connected_without(1, -1, array_agg(ARRAY[source, target]), 'lines') AS no_rung,
	dg_connected_without_vertices(1, 2000, array_agg(source)
		FILTER (WHERE source BETWEEN 2 AND 1999), 'lines') AS one_rail
FROM lines WHERE id = 0;

DROP TABLE lines;
