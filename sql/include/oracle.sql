-- Recomputation in SQL, straight from the definitions, for small graphs.
--
-- oracle.differences(graph, query) compares every function's answers about
-- the graph with the query's rows (id, source, target, weight), and returns a
-- line for each difference.  The test drops the schema when it is done.

CREATE SCHEMA oracle;

-- Vertices are numbered in order of key, and edges in edge order.
CREATE UNLOGGED TABLE oracle.vertex (n int, key text);
CREATE UNLOGGED TABLE oracle.edge (
	n int, id bigint, source text, target text, weight float8, a int, b int);

CREATE FUNCTION oracle.load(query text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
	DELETE FROM oracle.vertex;
	DELETE FROM oracle.edge;
	EXECUTE format($q$
		WITH r AS (
			SELECT * FROM (%s) q (id, source, target, weight)
			WHERE source IS NOT NULL AND target IS NOT NULL
		), v AS (
			INSERT INTO oracle.vertex
			SELECT row_number() OVER (ORDER BY k), k::text
			FROM (SELECT source FROM r UNION SELECT target FROM r) u (k)
			RETURNING *
		)
		INSERT INTO oracle.edge
		SELECT row_number() OVER (ORDER BY weight::float8, least(s.n, t.n),
				greatest(s.n, t.n), id::bigint, s.n),
			id::bigint, s.key, t.key, weight, s.n, t.n
		FROM r JOIN v s ON s.key = source::text JOIN v t ON t.key = target::text
	$q$, query);
END $$;

-- For each vertex, the least one that it reaches over the chosen edges.
CREATE FUNCTION oracle.labels(chosen int[]) RETURNS int[] LANGUAGE plpgsql AS $$
DECLARE
	label int[] := ARRAY(SELECT n FROM oracle.vertex ORDER BY n);
	e record;
BEGIN
	FOR e IN SELECT a, b FROM oracle.edge WHERE n = ANY (chosen) LOOP
		label := array_replace(label, greatest(label[e.a], label[e.b]),
			least(label[e.a], label[e.b]));
	END LOOP;
	RETURN label;
END $$;

CREATE FUNCTION oracle.joins(chosen int[], a int, b int) RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE
	label int[] := oracle.labels(chosen);
BEGIN
	RETURN label[a] = label[b];
END $$;

-- An edge is in the MSF if the edges before it do not join its ends.
CREATE FUNCTION oracle.msf(chosen int[]) RETURNS int[] LANGUAGE sql AS $$
	SELECT ARRAY(SELECT n FROM oracle.edge
		WHERE n = ANY (chosen) AND NOT oracle.joins(
			ARRAY(SELECT c FROM unnest(chosen) c WHERE c < n), a, b));
$$;

CREATE VIEW oracle.facts AS
WITH whole AS MATERIALIZED (
	SELECT ARRAY(SELECT n FROM oracle.edge) AS edges
), parts AS MATERIALIZED (
	SELECT edges, oracle.labels(edges) AS label, oracle.msf(edges) AS msf,
		ARRAY(SELECT n FROM oracle.edge
			WHERE NOT oracle.joins(array_remove(edges, n), a, b)) AS bridges
	FROM whole
)
SELECT *, oracle.labels(ARRAY(SELECT unnest(edges) EXCEPT SELECT unnest(bridges)))
	AS two_edge_label
FROM parts;

CREATE VIEW oracle.arc AS
SELECT n, id, source, target, weight, a, b FROM oracle.edge
UNION SELECT n, id, target, source, weight, b, a FROM oracle.edge;

-- A vertex that both an odd and an even walk reach has no side.
CREATE VIEW oracle.side AS
WITH RECURSIVE walk (start, n, parity) AS (
	SELECT n, n, 0 FROM oracle.vertex
	UNION
	SELECT start, b, 1 - parity FROM walk JOIN oracle.arc ON a = walk.n
)
SELECT DISTINCT ON (n) n,
	CASE WHEN count(*) = 1 THEN min(parity) END AS side
FROM walk GROUP BY n, start ORDER BY n, start;

-- The queries find the graph in $1, and the facts in f.
CREATE FUNCTION oracle.compare(what text, graph regclass, given text, wanted text)
RETURNS SETOF text LANGUAGE plpgsql AS $$
BEGIN
	RETURN QUERY EXECUTE format($q$
		WITH f AS (SELECT * FROM oracle.known),
			given AS MATERIALIZED (%s), wanted AS MATERIALIZED (%s)
		SELECT format('%%s: extra %%s', $2, x)
		FROM (TABLE given EXCEPT ALL TABLE wanted) x
		UNION ALL
		SELECT format('%%s: missing %%s', $2, x)
		FROM (TABLE wanted EXCEPT ALL TABLE given) x
	$q$, given, wanted) USING graph, what;
END $$;

CREATE UNLOGGED TABLE oracle.known AS TABLE oracle.facts;

CREATE VIEW oracle.pair AS
SELECT x.key AS u, y.key AS v, x.n AS i, y.n AS j,
	(SELECT min(n) FROM oracle.edge
		WHERE (a, b) IN ((x.n, y.n), (y.n, x.n))) AS named
FROM oracle.vertex x, oracle.vertex y;

CREATE VIEW oracle.step AS
WITH RECURSIVE walk AS (
	SELECT n AS i, n AS j, '{}'::int[] AS edges, ARRAY[n] AS vertices
	FROM oracle.vertex
	UNION ALL
	SELECT i, b, walk.edges || n, vertices || b
	FROM walk JOIN oracle.arc ON a = j AND b <> ALL (vertices)
		JOIN oracle.known ON n = ANY (msf)
)
SELECT i, j, seq::int, id, source, target, weight
FROM walk, unnest(edges) WITH ORDINALITY s (e, seq), oracle.arc
WHERE n = e AND a = vertices[seq];

CREATE TABLE oracle.question (what text, given text, wanted text);
INSERT INTO oracle.question VALUES
('totals',
 $$SELECT dg_component_count($1), dg_is_acyclic($1), dg_is_bipartite($1),
	dg_msf_weight($1), dg_verify($1)$$,
 $$SELECT (SELECT count(DISTINCT l) FROM unnest(label) l),
	cardinality(edges) = cardinality(bridges),
	NOT EXISTS (SELECT FROM oracle.side WHERE side IS NULL),
	(SELECT coalesce(sum(weight), 0) FROM oracle.edge WHERE n = ANY (msf)), true
	FROM f$$),
('dg_component, dg_component_size',
 $$SELECT key, dg_component(key, $1), dg_component_size(key, $1)
	FROM oracle.vertex$$,
 $$SELECT v.key, c.key, cardinality(array_positions(label, c.n))
	FROM f, oracle.vertex v, oracle.vertex c WHERE c.n = label[v.n]$$),
('dg_component_members',
 $$SELECT key, dg_component_members(key, $1) FROM oracle.vertex$$,
 $$SELECT u, v FROM f, oracle.pair WHERE label[i] = label[j]$$),
('dg_components',
 $$SELECT * FROM dg_components($1, NULL::text)$$,
 $$SELECT u, v FROM f, oracle.pair WHERE j = label[i]$$),
('dg_bipartition',
 $$SELECT * FROM dg_bipartition($1, NULL::text)$$,
 $$SELECT u, v, side FROM f, oracle.pair, oracle.side
	WHERE j = label[i] AND n = i$$),
('dg_connected, dg_in_msf, dg_two_edge, dg_is_bridge',
 $$SELECT u, v, dg_connected(u, v, $1), dg_in_msf(u, v, $1),
	dg_two_edge(u, v, $1), dg_is_bridge(u, v, $1) FROM oracle.pair$$,
 $$SELECT u, v, label[i] = label[j], (named = ANY (msf)) IS TRUE,
	two_edge_label[i] = two_edge_label[j], (named = ANY (bridges)) IS TRUE
	FROM f, oracle.pair$$),
('dg_same_side',
 $$SELECT u, v, dg_same_side(u, v, $1) FROM oracle.pair$$,
 $$WITH s AS MATERIALIZED (TABLE oracle.side)
	SELECT u, v, CASE WHEN label[i] = label[j] THEN x.side = y.side END
	FROM f, oracle.pair, s x, s y WHERE x.n = i AND y.n = j$$),
('dg_odd_cycle',
 $$WITH c AS (SELECT * FROM dg_odd_cycle($1, NULL::text))
	SELECT count(*) % 2 = 1 AND count(*) = count(DISTINCT source) AND bool_and(
		EXISTS (SELECT FROM c next WHERE next.source = c.target
			AND next.seq = c.seq % (SELECT count(*) FROM c) + 1) AND
		EXISTS (SELECT FROM oracle.arc WHERE (id, source, target, weight)
			IS NOT DISTINCT FROM (c.id, c.source, c.target, c.weight)))
	FROM c HAVING count(*) > 0$$,
 $$SELECT DISTINCT true FROM oracle.side WHERE side IS NULL$$),
('dg_msf',
 $$SELECT * FROM dg_msf($1, NULL::text)$$,
 $$SELECT id, source, target, weight FROM f, oracle.edge WHERE n = ANY (msf)$$),
('dg_bridges',
 $$SELECT * FROM dg_bridges($1, NULL::text)$$,
 $$SELECT id, source, target, weight FROM f, oracle.edge
	WHERE n = ANY (bridges)$$),
('dg_path',
 $$SELECT i, j, p.* FROM oracle.pair, dg_path(u, v, $1) p$$,
 $$TABLE oracle.step$$),
('dg_bottleneck',
 $$SELECT i, j, w FROM oracle.pair, dg_bottleneck(u, v, $1) w
	WHERE w IS NOT NULL$$,
 $$SELECT i, j, max(weight) FROM oracle.step GROUP BY i, j$$),
('dg_replacement',
 $$SELECT u, v, r.* FROM oracle.pair, dg_replacement(u, v, $1) r$$,
 $$WITH without AS MATERIALIZED (
		SELECT gone, oracle.msf(array_remove(edges, gone)) AS after
		FROM f, unnest(msf) gone)
	SELECT u, v, id, source, target, weight
	FROM f, oracle.pair, without, oracle.edge
	WHERE gone = named AND n = ANY (after) AND n <> ALL (msf)$$),
('dg_clusters',
 $$SELECT w, c.* FROM (SELECT weight FROM oracle.edge UNION SELECT -100) l (w),
	dg_clusters(w, $1, NULL::text) c$$,
 $$WITH level AS MATERIALIZED (
		SELECT w, oracle.labels(
			ARRAY(SELECT n FROM oracle.edge WHERE weight <= w)) AS label
		FROM (SELECT weight FROM oracle.edge UNION SELECT -100) l (w))
	SELECT w, u, v FROM level, oracle.pair WHERE j = label[i]$$),
('dg_best_swap',
 $$SELECT increase, added_weight - removed_weight
	FROM dg_best_swap($1, NULL::text)$$,
 $$SELECT min(y.weight - x.weight), min(y.weight - x.weight)
	FROM f, oracle.edge x, oracle.edge y
	WHERE CASE WHEN x.n = ANY (msf) AND y.n <> ALL (msf)
		THEN NOT oracle.joins(array_remove(msf, x.n), y.a, y.b) END
	HAVING count(*) > 0$$);

-- Weights must add up exactly in floating point, as small integers do.
CREATE FUNCTION oracle.differences(graph regclass, query text)
RETURNS SETOF text LANGUAGE plpgsql SET jit = off AS $$
BEGIN
	PERFORM oracle.load(query);
	DELETE FROM oracle.known;
	INSERT INTO oracle.known TABLE oracle.facts;
	RETURN QUERY SELECT oracle.compare(what, graph, given, wanted)
		FROM oracle.question;
END $$;

-- Every spanning forest, by trying all sets of edges of the right size.
CREATE VIEW oracle.forest AS
WITH RECURSIVE subset (chosen, last) AS (
	SELECT '{}'::int[], 0
	UNION ALL
	SELECT chosen || n, n FROM subset, oracle.edge, oracle.known
	WHERE n > last AND cardinality(chosen) < cardinality(msf)
)
SELECT ARRAY(SELECT id FROM oracle.edge WHERE n = ANY (chosen) ORDER BY id) AS ids,
	(SELECT coalesce(sum(weight), 0) FROM oracle.edge WHERE n = ANY (chosen)) AS weight
FROM subset, oracle.known
WHERE CASE WHEN cardinality(chosen) = cardinality(msf)
	THEN oracle.labels(chosen) = label END;

-- The ranking of the graph that oracle.differences() saw last, which has about
-- a dozen edges at most, each with an id of its own.
CREATE FUNCTION oracle.ranking_differences(graph regclass)
RETURNS SETOF text LANGUAGE sql SET jit = off AS $body$
	SELECT oracle.compare('dg_k_smallest_trees', graph, $$
		WITH e AS (SELECT * FROM dg_k_smallest_tree_edges(100000, $1, NULL::text)),
		t AS MATERIALIZED (
			SELECT *, ARRAY(SELECT id FROM e WHERE e.rank = t.rank ORDER BY id) AS ids,
				lag(weight) OVER (ORDER BY rank) AS previous
			FROM dg_k_smallest_trees(100000, $1, NULL::text) t)
		SELECT t.ids, t.weight, t.rank = 1 OR (
			t.previous <= t.weight AND t.parent < t.rank AND t.ids = ARRAY(
				SELECT unnest(array_replace(p.ids, t.removed_id, t.added_id)) ORDER BY 1))
		FROM t LEFT JOIN t p ON p.rank = t.parent$$,
		$$SELECT ids, weight, true FROM oracle.forest$$);
$body$;
