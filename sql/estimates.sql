-- The planner's estimates of rows follow the graph's table.
CREATE FUNCTION planned(call text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	plan json;
BEGIN
	EXECUTE 'EXPLAIN (FORMAT json) SELECT * FROM ' || call INTO plan;
	RETURN plan -> 0 -> 'Plan' ->> 'Plan Rows';
END $$;
CREATE FUNCTION actual(call text, OUT rows bigint) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE 'SELECT count(*) FROM ' || call INTO rows;
END $$;

-- With no graph, the declared number stands.
SELECT planned('dg_msf()');

-- Each vertex of a ring is joined to the next three.
CREATE TABLE net (id int, source int, target int, color int) WITH (autovacuum_enabled = off);
CREATE INDEX graph ON net USING dyngraph (source, target, id, color) INCLUDE (id);
INSERT INTO net SELECT 3 * i + step, i, (i + step) % 600, step
FROM generate_series(0, 599) i, generate_series(1, 3) step;

-- Before ANALYZE, the table's length tells.
SELECT planned('dg_biconnected_components()') BETWEEN 900 AND 3600 AS near;
ANALYZE net;

-- Every function that has the estimator.
SELECT DISTINCT call COLLATE "C", planned(call), actual(call)
FROM pg_proc, format('%s(%s)', proname, CASE proargnames[1]
	WHEN 'k' THEN '2' WHEN 'max_weight' THEN '5' WHEN 'colors' THEN '''{1}'', ''{300}'''
	WHEN 'points' THEN 'array_fill(point(0, 0), ''{4}''), 7' END) call
WHERE prosupport = 'dg_estimate_rows'::regproc ORDER BY 1;

-- Those without it return few rows, or a number that no statistic tells.
SELECT DISTINCT proname, prorows FROM pg_proc
WHERE proname LIKE 'dg\_%' AND proretset AND prosupport = 0 ORDER BY 1;

-- The ways to give the arguments.
SELECT call, planned(call) FROM unnest(ARRAY[
	$$dg_msf('net')$$, $$dg_msf('graph', NULL::text)$$, $$dg_msf('graph'::text::regclass)$$,
	$$(SELECT dg_msf('net')) s$$, $$dg_certificate(graph => 'net', k => 1)$$,
	$$dg_certificate(2147483647)$$, $$dg_k_smallest_trees(2147483647)$$,
	$$dg_k_smallest_trees((SELECT 3))$$, $$dg_k_smallest_trees(NULL)$$, $$dg_k_smallest_trees(-1)$$,
	$$dg_msf((SELECT 'net'::regclass))$$]) call;

-- A partial index, and one on expressions, whose graph is a tree.
CREATE INDEX partial ON net USING dyngraph (source, target) WHERE color < 3;
CREATE INDEX tree ON net USING dyngraph ((id + 0), (id / 2));
ANALYZE net;
SELECT call, planned(call), actual(call)
FROM unnest(ARRAY[$$dg_biconnected_components('partial')$$, $$dg_bridges('tree')$$]) call;
SET dyngraph.graph = tree;
SELECT planned('dg_components()');

-- Partitions add up.  A materialized view has a size, and a view has none.
CREATE TABLE parted (source int, target int) PARTITION BY HASH (source);
CREATE TABLE part0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE part1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
CREATE INDEX ON parted USING dyngraph (source, target);
INSERT INTO parted SELECT source, target FROM net;
CREATE MATERIALIZED VIEW stored AS TABLE net;
CREATE VIEW plain AS TABLE net;
ANALYZE part0, part1, stored;
SELECT graph, planned(format('dg_biconnected_components(%L)', graph))
FROM unnest('{parted, stored, plain}'::text[]) graph;

-- A bad graph is an error of the call, and not of the plan.
CREATE TABLE bare (id int PRIMARY KEY);
CREATE SEQUENCE counter;
SET dyngraph.graph = missing;
SELECT graph, planned(format('dg_msf(%L)', graph))
FROM unnest('{net, bare, bare_pkey, counter, 4000000000, NULL}'::text[]) graph;
RESET dyngraph.graph;
SELECT planned('dg_msf()');

-- The plan tells nothing to a user who may not read the graph.
CREATE ROLE regress_dg_planner;
SET ROLE regress_dg_planner;
SELECT planned($$dg_msf('graph')$$);
RESET ROLE;
DROP ROLE regress_dg_planner;

DROP TABLE net, parted, bare CASCADE;
DROP SEQUENCE counter;
DROP FUNCTION planned, actual;
