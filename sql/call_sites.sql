-- What a call site remembers between rows never outlives its truth.
\set SHOW_CONTEXT never

-- A path of 60 vertices, a path of 10, and 5 lone edges.
CREATE TABLE net AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 79) i
WHERE i <> 60 AND (i < 70 OR i % 2 = 1);
CREATE TABLE mirror AS SELECT 81 - source AS source, 81 - target AS target FROM net;
CREATE INDEX ON net USING dyngraph (source, target);
CREATE INDEX ON mirror USING dyngraph (source, target);
CREATE VIEW words AS SELECT source::text, target::text FROM net;

-- All pairs, in and out of the giant component and of the graph, at one site.
CREATE FUNCTION joined(u int, v int, graph regclass) RETURNS boolean STABLE LANGUAGE plpgsql AS $$
BEGIN
	RETURN dg_connected(u::text, v::text, graph);
END $$;
CREATE FUNCTION pairs(graph regclass, OUT joined bigint, OUT wrong bigint) STABLE LANGUAGE sql AS $$
	SELECT count(*) FILTER (WHERE joined(u, v, graph)),
		count(*) FILTER (WHERE joined(u, v, graph) <> (dg_component(u::text, graph) = dg_component(v::text, graph)))
	FROM generate_series(0, 81) u, generate_series(0, 81) v $$;
BEGIN;
SELECT graph, pairs.* FROM unnest('{net, mirror, words, net}'::regclass[]) graph, pairs(graph);

-- The site lasts for the transaction, through changes and their undoing.
SAVEPOINT before;
DELETE FROM net WHERE source = 50;
SELECT * FROM pairs('net');
SELECT * FROM pairs('words');
ROLLBACK TO before;
SELECT * FROM pairs('net');
INSERT INTO net SELECT 60, i FROM generate_series(61, 200) i;
SELECT * FROM pairs('net');
SELECT * FROM pairs('words');

-- A cursor goes on asking about its own snapshot.
DECLARE old CURSOR FOR SELECT joined(1, v, 'net') FROM generate_series(1, 80) v;
MOVE 79 IN old;
DELETE FROM net WHERE source = 2;
SELECT bool_or(joined(1, v, 'net')) FROM generate_series(3, 80) v;
FETCH old;
CLOSE old;
ROLLBACK;

-- It sees a change of user, of rights, of search path and of index.
CREATE ROLE regress_dg_asker;
CREATE SCHEMA elsewhere;
CREATE TABLE elsewhere.net AS TABLE mirror;
CREATE INDEX ON elsewhere.net USING dyngraph (source, target);
CREATE FUNCTION ask(graph regclass) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
	PERFORM public.joined(1, 60, graph);
	RETURN public.joined(1, 60, graph);
EXCEPTION WHEN insufficient_privilege THEN
	RETURN 'refused';
END $$;
BEGIN;
SELECT ask('net');
SET ROLE regress_dg_asker;
SELECT ask('net');
RESET ROLE;
GRANT SELECT ON net TO regress_dg_asker;
SET ROLE regress_dg_asker;
SELECT ask('net');
RESET ROLE;
REVOKE SELECT ON net FROM regress_dg_asker;
SET ROLE regress_dg_asker;
SELECT ask('net');
RESET ROLE;
SET LOCAL dyngraph.graph = net;
SELECT ask(NULL);
SET LOCAL search_path = elsewhere, public;
SELECT ask(NULL);
SET LOCAL dyngraph.graph = 'public.net';
SELECT ask(NULL);
DROP INDEX public.net_source_target_idx;
CREATE INDEX ON public.net USING dyngraph (source, target) WHERE source <> 30;
SELECT ask(NULL);
ROLLBACK;

-- Rows with and without nulls, in runs of every length, keep their values.
CREATE TABLE mixed AS
SELECT CASE WHEN sqrt(i)::int % 2 = 0 THEN i END AS id, i AS source, i + 1 AS target, i / 4.0::float8 AS weight
FROM generate_series(1, 3000) i;
CREATE INDEX ON mixed USING dyngraph (source, target, weight) INCLUDE (id);
SELECT (SELECT count(*) FROM (TABLE mixed INTERSECT ALL SELECT * FROM dg_msf('mixed')) s) AS wide,
	(SELECT count(*) FROM (TABLE mixed INTERSECT ALL SELECT * FROM dg_msf('mixed', NULL::smallint)) s) AS narrow,
	(SELECT count(*) FROM (SELECT source, * FROM mixed INTERSECT ALL SELECT * FROM dg_path(1, 3001, 'mixed')) s) AS padded;

DROP VIEW words;
DROP TABLE net, mirror, mixed, elsewhere.net;
DROP SCHEMA elsewhere;
DROP FUNCTION ask, pairs, joined;
DROP ROLE regress_dg_asker;
