CREATE VIEW functions AS
SELECT p.* FROM pg_proc p
	JOIN pg_depend d ON (d.classid, d.objid, d.deptype) = ('pg_proc'::regclass, p.oid, 'e')
	JOIN pg_extension e ON e.oid = d.refobjid
WHERE extname = 'dyngraph';

-- One that takes a graph stays in the leader, and is called on a null default.
SELECT oid::regprocedure FROM functions
WHERE 'regclass'::regtype = ANY (proargtypes)
	AND (provolatile = 'i' OR proparallel = 's' OR (proisstrict AND pronargdefaults > 0));
SELECT DISTINCT proname, provolatile, proparallel FROM functions
WHERE proname IN ('dg_connected', 'dg_msf', 'dg_verify', 'dg_prewarm', 'dg_evict')
ORDER BY proname;

-- All overloads of a name agree but for the vertex type.
SELECT proname, count(*) FROM functions
WHERE provolatile = 's' GROUP BY proname
HAVING count(DISTINCT (procost, prorows, prosupport::oid, obj_description(oid, 'pg_proc'),
	regexp_replace(pg_get_function_result(oid), 'bigint|uuid|text|anyelement', '', 'g'))) > 1;
DROP VIEW functions;

-- A parallel plan sees the transaction's own changes.
CREATE TABLE net AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 1000) i;
CREATE INDEX ON net USING dyngraph (source, target);
BEGIN;
SET LOCAL parallel_setup_cost = 0;
SET LOCAL parallel_tuple_cost = 0;
SET LOCAL min_parallel_table_scan_size = 0;
DELETE FROM net WHERE source = 300;
EXPLAIN (COSTS OFF)
SELECT count(*) FILTER (WHERE dg_connected(1, target)) FROM net WHERE source % 2 = 1;
SELECT count(*) FILTER (WHERE dg_connected(1, target)) FROM net WHERE source % 2 = 1;
ROLLBACK;
DROP TABLE net;

-- The extension works from any schema, on the search path or not.
CREATE SCHEMA "Odd place";
DROP EXTENSION dyngraph;
CREATE EXTENSION dyngraph SCHEMA "Odd place";
CREATE TABLE net (source text, target text);
CREATE INDEX ON net USING dyngraph (source, target);
INSERT INTO net VALUES ('a', 'b'), ('b', 'c'), ('c', 'd');
SELECT "Odd place".dg_connected('a', 'd');
DELETE FROM net WHERE source = 'b';
SELECT * FROM "Odd place".dg_bridges('net', NULL::text) ORDER BY source;
SELECT "Odd place".dg_verify();
SELECT graph, edges FROM "Odd place".dg_graphs;
ALTER EXTENSION dyngraph SET SCHEMA public;
DELETE FROM net WHERE source = 'c';
SELECT dg_component_count(), edges FROM dg_graphs;
DROP TABLE net;
DROP SCHEMA "Odd place";
