CREATE TABLE numbers (source smallint, target bigint);
INSERT INTO numbers VALUES (9, 10), (-1, 9), (7, 5000000000);
CREATE INDEX number_graph ON numbers USING dyngraph (source, target);

CREATE TABLE words (source varchar(10), target text);
INSERT INTO words VALUES ('b', 'a'), ('a', 'Z'), ('é', 'z'), ('', 'a '), ('10', '9');
CREATE INDEX word_graph ON words USING dyngraph (source, target);

\set one 00000000-0000-0000-0000-000000000001
\set two 7fffffff-0000-0000-0000-000000000000
\set three ffffffff-0000-0000-0000-000000000000
CREATE TABLE things (source uuid, target uuid);
INSERT INTO things VALUES (:'three', :'two'), (:'two', :'one');
CREATE INDEX thing_graph ON things USING dyngraph (source, target);

-- Literals and nulls all find an overload.
SET dyngraph.graph = numbers;
SELECT dg_connected(9, 10) AS integers, dg_connected(9::smallint, 5000000000) AS mixed,
	dg_connected('9', '10') AS unknowns, dg_connected(9, '10') AS half,
	dg_connected('9'::varchar, '10'::varchar) AS varchars,
	dg_connected(9, NULL) AS null_one, dg_connected(NULL, NULL) AS null_both;

-- Results have the arguments' type.  Text goes through the input function, and
-- the order is still that of numbers.
SELECT dg_component(10), pg_typeof(dg_component(10)),
	dg_component(' 010 '), pg_typeof(dg_component('10')), dg_component('+042');
SELECT dg_connected('42', '042'), dg_connected('9', '99999999999');
SELECT *, pg_typeof(source) FROM dg_path('10', '-1');
SELECT dg_connected('9', 'nine');
SELECT dg_connected('9', '99999999999999999999');

-- Text compares and sorts by bytes.
SET dyngraph.graph = words;
SELECT dg_connected('b', 'Z'), dg_connected('b', 'z'), dg_connected('a', 'a '),
	dg_connected('q', 'q'), dg_connected('q', 'qq'), dg_component('nowhere');
SELECT quote_literal(vertex) AS vertex, quote_literal(component) AS component
FROM dg_components(NULL, NULL::text) c ORDER BY c.vertex COLLATE "C";

-- A stored value may be compressed, or kept out of line.
CREATE TABLE long_words AS SELECT repeat('long', 700) AS word;
INSERT INTO words SELECT 'b', word FROM long_words;
SELECT dg_component(word), dg_component_size(repeat(word, 100)) FROM long_words;
SELECT max(length(target)) FROM dg_msf('words', NULL::text);
DELETE FROM words WHERE length(target) > 100;
DROP TABLE long_words;

SET dyngraph.graph = things;
SELECT dg_component(:'three'::uuid), pg_typeof(dg_component(:'three'::uuid)),
	dg_component(upper(:'three')), pg_typeof(dg_component(:'three'));
SELECT dg_connected(:'one', 'one');

-- Every function, through its uuid overload.
SELECT dg_connected(u, v), dg_component_size(u), dg_same_side(u, v), dg_in_msf(u, v),
	dg_bottleneck(u, v), dg_two_edge(u, v), dg_is_bridge(u, v)
FROM (VALUES (:'one'::uuid, :'two'::uuid)) pair (u, v);
INSERT INTO things VALUES (:'one', :'three');
SELECT * FROM dg_component_members(:'two'::uuid) ORDER BY 1;
SELECT * FROM dg_path(:'two'::uuid, :'three');
SELECT * FROM dg_replacement(:'one'::uuid, :'two');
SELECT * FROM dg_components('things', NULL::uuid) ORDER BY 1;
SELECT * FROM dg_bipartition('things', NULL::uuid) ORDER BY 1;
SELECT source FROM dg_odd_cycle('things', NULL::uuid) ORDER BY 1;
SELECT * FROM dg_msf('things', NULL::uuid) ORDER BY source;
SELECT * FROM dg_clusters(0, 'things', NULL::uuid) ORDER BY 1;
SELECT removed_target, added_target FROM dg_best_swap('things', NULL::uuid);
SELECT rank, removed_target, added_target FROM dg_k_smallest_trees(2, 'things', NULL::uuid);
SELECT * FROM dg_k_smallest_tree_edges(1, 'things', NULL::uuid) ORDER BY source;
DELETE FROM things WHERE target <> :'one';
SELECT * FROM dg_bridges('things', NULL::uuid);

-- Any type that can hold the vertices will do for results.
RESET dyngraph.graph;
SELECT max(vertex), pg_typeof(max(vertex)) FROM dg_components('numbers', NULL::numeric);
SELECT vertex, pg_typeof(vertex) FROM dg_components('things', NULL::varchar) ORDER BY 1;
SELECT * FROM dg_msf('numbers', NULL::int);
UPDATE numbers SET target = 40000 WHERE source = 7;
SELECT max(vertex), pg_typeof(max(vertex)) FROM dg_components('numbers', NULL::int);
SELECT * FROM dg_k_smallest_tree_edges(1, 'numbers', NULL::smallint);
DELETE FROM numbers WHERE source = 7;
SELECT min(vertex), pg_typeof(min(vertex)) FROM dg_components('numbers', NULL::smallint);

-- A domain's constraints are checked, with the graph released.
CREATE DOMAIN in_graph AS int CHECK (dg_connected(VALUE, 9, 'numbers') IS NOT FALSE);
CREATE DOMAIN positive AS bigint CHECK (VALUE > 0);
SELECT vertex, pg_typeof(vertex) FROM dg_components('numbers', NULL::in_graph) ORDER BY 1;
SELECT * FROM dg_components('numbers', NULL::positive);
CREATE DOMAIN letter AS varchar(1);
SELECT * FROM dg_bridges('things', NULL::letter);
DROP DOMAIN in_graph, positive, letter;

-- Any other type is an error that shows the right call, rows or no rows.
SELECT * FROM dg_msf('words');
SELECT * FROM dg_bridges('things');
SELECT * FROM dg_k_smallest_trees(3, 'words', NULL::uuid);
SELECT * FROM dg_clusters(2.5, 'numbers', NULL::float8);
SELECT * FROM dg_odd_cycle('numbers', NULL::uuid);
SELECT dg_connected(10, 9, 'words');
SELECT dg_component(:'one'::uuid, 'numbers');
SET dyngraph.graph = words;
SELECT * FROM dg_components();
SELECT dg_component_count(), dg_msf_weight();

DROP TABLE numbers, words, things;
