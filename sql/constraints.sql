CREATE TABLE net (source int, target int, weight float8 DEFAULT 1, note text);
CREATE INDEX net_graph ON net USING dyngraph (source, target, weight);
CREATE FUNCTION failure(command text, OUT state text, OUT tab text, OUT con text, OUT detail text)
LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE command;
EXCEPTION WHEN OTHERS THEN
	GET STACKED DIAGNOSTICS state = RETURNED_SQLSTATE, tab = TABLE_NAME,
		con = CONSTRAINT_NAME, detail = PG_EXCEPTION_DETAIL;
END $$;

-- acyclic: a parallel edge and a loop are cycles, and a null endpoint is no edge.
SELECT dg_add_constraint('net', 'acyclic');
SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgname = 'net_acyclic';
INSERT INTO net VALUES (1, 2), (2, 3), (3, 4), (4, NULL), (8, 9);
INSERT INTO net VALUES (4, 1);
INSERT INTO net VALUES (2, 1);
INSERT INTO net VALUES (7, 7);
UPDATE net SET target = 2 WHERE source = 4;
COPY net (source, target) FROM stdin;
9	10
10	8
\.
MERGE INTO net USING (VALUES (1, 3)) v (a, b) ON false
	WHEN NOT MATCHED THEN INSERT VALUES (a, b);
SELECT * FROM failure('INSERT INTO net VALUES (1, 3)');

-- Only the end of the statement counts.
WITH gone AS (DELETE FROM net WHERE source = 2) INSERT INTO net VALUES (4, 1);

-- What cannot break the rule takes no lock.
CREATE VIEW locked AS SELECT count(*) > 0 AS locked FROM pg_locks
	WHERE locktype = 'advisory' AND classid = 'net'::regclass AND pid = pg_backend_pid();
BEGIN;
UPDATE net SET weight = 2, note = 'new';
UPDATE net SET source = target, target = source;
UPDATE net SET target = NULL WHERE source = 9;
INSERT INTO net VALUES (NULL, 1);
DELETE FROM net WHERE source = 2;
TABLE locked;
SAVEPOINT s;
INSERT INTO net VALUES (20, 21);
TABLE locked;
ROLLBACK TO s;
TABLE locked;
SELECT dg_lock('net');
TABLE locked;
ROLLBACK;
DROP VIEW locked;

-- A check that leaned on a deletion is made again when that is undone.
BEGIN;
SET CONSTRAINTS net_acyclic DEFERRED;
INSERT INTO net VALUES (2, 3);
SAVEPOINT s;
DELETE FROM net WHERE source = 3;
SET CONSTRAINTS net_acyclic IMMEDIATE;
ROLLBACK TO s;
COMMIT;

-- A row that another trigger writes between two checks is checked too.
CREATE FUNCTION close_cycle() RETURNS trigger LANGUAGE plpgsql AS
	'BEGIN INSERT INTO net VALUES (32, 30); RETURN NULL; END';
CREATE CONSTRAINT TRIGGER z AFTER INSERT ON net INITIALLY DEFERRED
	FOR EACH ROW WHEN (NEW.source = 31) EXECUTE FUNCTION close_cycle();
BEGIN;
SET CONSTRAINTS ALL DEFERRED;
INSERT INTO net VALUES (30, 31), (31, 32);
COMMIT;
DROP FUNCTION close_cycle CASCADE;

-- A statement too large to be tracked reads the table once.
TRUNCATE net;
SELECT dg_component_count('net');
SELECT loads AS before FROM dg_graphs WHERE graph = 'net_graph'::regclass \gset
INSERT INTO net SELECT i, i + 1 FROM generate_series(1, 40000) i;
SELECT loads - :before AS loads FROM dg_graphs WHERE graph = 'net_graph'::regclass;
INSERT INTO net VALUES (40001, 1);
DROP TRIGGER net_acyclic ON net;

-- connected
DELETE FROM net WHERE source > 30;
SELECT dg_add_constraint('net', 'connected');
DELETE FROM net WHERE source = 27;
INSERT INTO net VALUES (50, 51), (60, 60);
UPDATE net SET target = NULL WHERE source = 2;
DELETE FROM net WHERE source = 30;
DELETE FROM net;
DROP TRIGGER net_connected ON net;

-- tree, deferred
INSERT INTO net VALUES (1, 2), (2, 3), (3, 4), (4, 5);
SELECT dg_add_constraint('net_graph', 'Tree', deferred => true);
BEGIN;
DELETE FROM net WHERE source = 2;
INSERT INTO net VALUES (5, 1);
COMMIT;
BEGIN;
DELETE FROM net WHERE source = 5;
COMMIT;
BEGIN;
INSERT INTO net VALUES (2, 3);
SET CONSTRAINTS net_tree IMMEDIATE;
ROLLBACK;
DROP TRIGGER net_tree ON net;

-- bipartite
SELECT dg_add_constraint('net', 'bipartite');
INSERT INTO net VALUES (2, 3);
INSERT INTO net VALUES (2, 6), (6, 3);
DROP TRIGGER net_bipartite ON net;

-- K-edge-connected, on a ring of six and then a complete graph
SELECT dg_add_constraint('net', '2-edge-connected');
INSERT INTO net VALUES (6, 7);
INSERT INTO net VALUES (7, 8), (7, 8);
INSERT INTO net VALUES (6, 7), (6, 7);
DELETE FROM net WHERE source = 6 AND target = 7;
TRUNCATE net;
INSERT INTO net SELECT a, b FROM generate_series(1, 5) a, generate_series(a + 1, 5) b;
SELECT dg_add_constraint('net', '4-edge-connected');
INSERT INTO net VALUES (1, 6), (2, 6), (3, 6);
INSERT INTO net VALUES (1, 6), (2, 6), (3, 6), (3, 6);

-- K-vertex-connected
SELECT dg_add_constraint('net', '4-vertex-connected');
SELECT dg_add_constraint('net', '3-vertex-connected');
UPDATE net SET source = 1 WHERE source = 2 AND target = 6;
DROP TRIGGER net_2_edge_connected ON net;
DROP TRIGGER net_4_edge_connected ON net;
DELETE FROM net WHERE target > 3;
SELECT dg_add_constraint('net', '2147483647-vertex-connected');
DELETE FROM net;
SELECT dg_add_constraint('net', '2147483647-edge-connected');
INSERT INTO net VALUES (1, 2);
DROP TABLE net;

-- Every rule lets a change through just when its question says so of a twin table.
CREATE TABLE ruled (id int, source int, target int);
CREATE INDEX ON ruled USING dyngraph (source, target);
CREATE TABLE free (LIKE ruled);
CREATE INDEX ON free USING dyngraph (source, target);
CREATE FUNCTION trial(rule text, question text, edges int,
	OUT both_outcomes boolean, OUT wrong int) LANGUAGE plpgsql AS $$
DECLARE
	name text := dg_add_constraint('ruled', rule);
	change text;
	obeys boolean;
	refused int := 0;
BEGIN
	wrong := 0;
	FOR i IN 1 .. 60 LOOP
		SELECT format('WITH gone AS (DELETE FROM %%1$I WHERE id < %s) INSERT INTO %%1$I VALUES %s',
			i - 1, string_agg(format('(%s, %s, %s)', i, floor(random() * 5), floor(random() * 5)), ', '))
		INTO change FROM generate_series(1, 1 + floor(random() * edges)::int);
		TRUNCATE free;
		INSERT INTO free TABLE ruled;
		EXECUTE format(change, 'free');
		EXECUTE 'SELECT ' || replace(question, '@', '''free''') INTO obeys;
		refused := refused + (NOT obeys)::int;
		IF (failure(format(change, 'ruled'))).state
			IS DISTINCT FROM (CASE WHEN NOT obeys THEN '23514' END) THEN
			wrong := wrong + 1;
		END IF;
	END LOOP;
	both_outcomes := refused BETWEEN 1 AND 59;
	DELETE FROM ruled;
	EXECUTE format('DROP TRIGGER %I ON ruled', name);
END $$;
SELECT setseed(0.5);
SELECT rule, trial.* FROM (VALUES
	('acyclic', 'dg_is_acyclic(@)', 3),
	('bipartite', 'dg_is_bipartite(@)', 4),
	('connected', 'dg_component_count(@) = 1', 3),
	('tree', 'dg_is_acyclic(@) AND dg_component_count(@) = 1', 3),
	('1-edge-connected', 'dg_is_k_edge_connected(1, @)', 3),
	('2-edge-connected', 'dg_is_k_edge_connected(2, @)', 10),
	('5-edge-connected', 'dg_is_k_edge_connected(5, @)', 25),
	('1-vertex-connected', 'dg_is_k_vertex_connected(1, @)', 3),
	('2-vertex-connected', 'dg_is_k_vertex_connected(2, @)', 12),
	('4-vertex-connected', 'dg_is_k_vertex_connected(4, @)', 40)
) v (rule, question, edges), trial(rule, question, edges);
DROP TABLE ruled, free;

-- Text and uuid vertices, expressions and a predicate
CREATE TABLE links (a text, b text, up boolean);
CREATE INDEX ON links USING dyngraph (lower(a), lower(b)) WHERE up;
SELECT dg_add_constraint('links', 'acyclic');
INSERT INTO links VALUES ('A', 'b', true), ('B', repeat('é', 100), true), (repeat('é', 100), 'a', false);
UPDATE links SET up = true;
CREATE TABLE pairs (a uuid, b uuid);
CREATE INDEX ON pairs USING dyngraph (a, b);
SELECT dg_add_constraint('pairs', '2-edge-connected');
INSERT INTO pairs VALUES (md5('a')::uuid, md5('b')::uuid);

-- Who may not read the table can write to it, but is shown no witness.
CREATE ROLE regress_dg_writer;
GRANT INSERT ON links TO regress_dg_writer;
SET ROLE regress_dg_writer;
INSERT INTO links VALUES ('b', 'c', true);
INSERT INTO links VALUES ('a', 'c', true);
SELECT dg_lock('links');
RESET ROLE;
GRANT SELECT ON links TO regress_dg_writer;
SET ROLE regress_dg_writer;
INSERT INTO links VALUES ('a', 'c', true);
SELECT dg_add_constraint('links', 'tree');
RESET ROLE;
ALTER TABLE links ENABLE ROW LEVEL SECURITY;
CREATE POLICY blind ON links USING (false) WITH CHECK (true);
SET ROLE regress_dg_writer;
INSERT INTO links VALUES ('a', 'c', true);
RESET ROLE;

DROP TABLE links, pairs;
DROP ROLE regress_dg_writer;
DROP FUNCTION trial, failure;
