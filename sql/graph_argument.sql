-- How a call finds its graph.
CREATE TABLE roads (id int, source int, target int, cost float8);
CREATE TABLE pipes (inlet int, outlet int);
INSERT INTO roads VALUES (1, 1, 2, 5), (2, 2, 3, 7);
INSERT INTO pipes VALUES (1, 2), (3, 4);

-- There is none.
SELECT dg_connected(1, 3);
SELECT dg_connected(1, 3, 'roads');
SELECT dg_connected(1, 3, 'pipes');

-- There is one.
CREATE INDEX road_graph ON roads USING dyngraph (source, target, cost);
CREATE INDEX road_btree ON roads (source);
SELECT dg_connected(1, 3) AS "default", dg_connected(1, 3, NULL) AS "null",
	dg_connected(1, 3, 'roads') AS "table", dg_connected(1, 3, 'road_graph') AS index,
	dg_connected(graph => 'roads', v => 3, u => 1) AS named;

-- There are two.
CREATE INDEX pipe_graph ON pipes USING dyngraph (inlet, outlet);
SELECT dg_connected(1, 3);
SELECT g, dg_connected(1, 3, g)
FROM unnest('{roads, pipes, pipe_graph, road_graph}'::regclass[]) g;
CREATE INDEX cheap_roads ON roads USING dyngraph (source, target) WHERE cost < 6;
SELECT dg_connected(1, 3, 'roads');
SELECT dg_connected(1, 3, 'cheap_roads');
DROP INDEX cheap_roads;

-- The setting chooses, unless the call does.
SET dyngraph.graph = roads;
SELECT dg_connected(1, 3), dg_connected(1, 3, 'pipes');
SET dyngraph.graph = 'PUBLIC."pipe_graph"';
SELECT dg_connected(1, 3);
SET dyngraph.graph = 'nowhere';
SELECT dg_connected(1, 3);
SET dyngraph.graph = 'not a name';
SET dyngraph.graph = 'a.b.c.d';

-- It is looked up in the search path of the moment.
CREATE SCHEMA other;
CREATE TABLE other.roads AS SELECT 1 AS source, 2 AS target;
CREATE INDEX ON other.roads USING dyngraph (source, target);
SET dyngraph.graph = roads;
SELECT dg_connected(1, 3);
SET search_path = other, public;
SELECT dg_connected(1, 3);
ALTER TABLE other.roads RENAME TO lanes;
SELECT dg_connected(1, 3);
RESET search_path;
DROP SCHEMA other CASCADE;

-- One call site follows the setting and DDL within a transaction.
CREATE FUNCTION joined() RETURNS boolean LANGUAGE plpgsql AS
	'BEGIN RETURN dg_connected(1, 3); END';
BEGIN;
SELECT joined();
SET LOCAL dyngraph.graph = pipes;
SELECT joined();
SAVEPOINT before;
DROP INDEX pipe_graph;
CREATE INDEX ON pipes USING dyngraph (inlet, (outlet + 1));
SELECT joined();
ROLLBACK TO before;
SELECT joined();
SET LOCAL dyngraph.graph = '';
DROP INDEX pipe_graph;
SELECT joined();
DROP INDEX road_graph;
SELECT joined();
ROLLBACK;

-- It takes its locks again when a rollback has released them.
CREATE VIEW held AS
SELECT count(*) FROM pg_locks
WHERE pid = pg_backend_pid() AND relation::regclass::text IN ('roads', 'road_graph');
BEGIN;
SAVEPOINT before;
SELECT joined();
TABLE held;
ROLLBACK TO before;
TABLE held;
SELECT joined();
TABLE held;
COMMIT;
RESET dyngraph.graph;
DROP VIEW held;
DROP FUNCTION joined;

-- A stored call that names its table outlasts the index's OID.
CREATE VIEW road_weight AS SELECT dg_msf_weight('roads');
TABLE road_weight;
REINDEX INDEX CONCURRENTLY road_graph;
TABLE road_weight;

-- Invalid indexes do not count.
DROP TABLE pipes;
CREATE INDEX CONCURRENTLY broken ON roads USING dyngraph (source, target, (1 / (cost - 5)));
SELECT dg_connected(1, 3), dg_connected(1, 3, 'roads');
SELECT dg_connected(1, 3, 'broken');
DROP INDEX broken;

-- What is no graph.
CREATE SEQUENCE counter;
SELECT dg_connected(1, 3, 'road_btree');
SELECT dg_connected(1, 3, 'counter');
SELECT dg_connected(1, 3, 'road_weight');
SELECT dg_connected(1, 3, 0);
SELECT dg_connected(1, 3, 4000000000::oid);
DROP SEQUENCE counter;
DROP VIEW road_weight;

-- An index does not see the rows of inheritance children.
CREATE TABLE toll_roads () INHERITS (roads);
SELECT dg_connected(1, 3);
DROP TABLE toll_roads;
SELECT dg_connected(1, 3);

-- A long list of candidates is cut short.
DO $$
BEGIN
	FOR i IN 10..31 LOOP
		EXECUTE format('CREATE INDEX g%s ON roads USING dyngraph (source, target)', i);
	END LOOP;
END $$;
SELECT dg_component_count();
DROP TABLE roads;

-- A partition's index is no rival to its parent's.
CREATE TABLE parts (source int, target int) PARTITION BY RANGE (source);
CREATE TABLE low PARTITION OF parts FOR VALUES FROM (0) TO (10);
CREATE TABLE high PARTITION OF parts FOR VALUES FROM (10) TO (20);
INSERT INTO parts VALUES (1, 11), (11, 2);
CREATE INDEX ON parts USING dyngraph (source, target);
SELECT dg_connected(1, 2), dg_connected(1, 2, 'low'), dg_verify();
DROP TABLE parts;
