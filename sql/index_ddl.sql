-- The index follows its table through DDL.
\set ECHO none
\i sql/include/graph_state.sql
\set ECHO all
\pset tuples_only on
\pset format unaligned
CREATE TABLE net (junk int, id int PRIMARY KEY, a varchar(5), b varchar(5), w int);
INSERT INTO net SELECT 0, i, i, i + 1, i FROM generate_series(1, 20) i;
CREATE INDEX CONCURRENTLY net_graph ON net USING dyngraph (a, b, w) INCLUDE (id);
CREATE VIEW triggers AS
SELECT tgrelid::regclass, tgenabled FROM pg_trigger WHERE tgfoid = 'dg_capture'::regproc;
SELECT state('net');
DELETE FROM net WHERE id = 1;
SELECT state('net');

-- These leave the graph in memory.
ALTER TABLE net DROP junk, ADD extra int DEFAULT 7;
ALTER TABLE net RENAME a TO source;
ALTER INDEX net_graph RENAME TO renamed;
DELETE FROM net WHERE id = 2;
VACUUM (FREEZE, ANALYZE) net;
SELECT state('net');

-- These rebuild the index, also between the changes of one transaction.
BEGIN;
DELETE FROM net WHERE id = 3;
REINDEX INDEX renamed;
DELETE FROM net WHERE id = 4;
SELECT state('net');
CLUSTER net USING net_pkey;
DELETE FROM net WHERE id = 5;
SELECT state('net');
DELETE FROM net WHERE id = 6;
SELECT state('net');
COMMIT;
SELECT state('net');
VACUUM FULL net;
ALTER TABLE net SET UNLOGGED;
DELETE FROM net WHERE id = 7;
SELECT state('net');
DELETE FROM net WHERE id = 8;
SELECT state('net');
ALTER TABLE net SET LOGGED;
SELECT state('net');

-- A rebuild that is rolled back loses none of the changes around it.
BEGIN;
DELETE FROM net WHERE id = 9;
SAVEPOINT s;
TRUNCATE net;
INSERT INTO net VALUES (100, 'x', 'y', 1);
SELECT state('net');
ROLLBACK TO s;
DELETE FROM net WHERE id = 10;
COMMIT;
SELECT state('net');

-- These replace the index; the first does not build it.
BEGIN;
DELETE FROM net WHERE id = 11;
ALTER TABLE net ALTER source TYPE varchar(9);
DELETE FROM net WHERE id = 12;
SELECT state('net');
COMMIT;
SELECT state('net');
DELETE FROM net WHERE id = 13;
SELECT state('net');
ALTER TABLE net ALTER source TYPE int USING source::int, ALTER b TYPE bigint USING b::bigint;
ALTER TABLE net ALTER w TYPE date USING current_date;
REINDEX INDEX CONCURRENTLY renamed;
SELECT state('net');
DELETE FROM net WHERE id = 14;
SELECT state('net');
TABLE triggers;

-- The trigger cannot be switched off.
ALTER TABLE net DISABLE TRIGGER ALL;
SELECT state('net');
DELETE FROM net WHERE id = 15;
SELECT state('net');
ALTER TABLE net ENABLE TRIGGER ALL;
SELECT format('DROP TRIGGER %I ON net', tgname) AS drop_trigger
FROM pg_trigger WHERE tgrelid = 'net'::regclass \gset
:drop_trigger;
TABLE triggers;
SET session_replication_role = replica;
SELECT state('net');
DELETE FROM net WHERE id = 16;
SELECT state('net');
RESET session_replication_role;

-- If it is all the same, the answers are slow but right.
ALTER EVENT TRIGGER dyngraph_after_ddl DISABLE;
ALTER TABLE net DISABLE TRIGGER ALL;
ALTER EVENT TRIGGER dyngraph_after_ddl ENABLE ALWAYS;
BEGIN;
SELECT dg_msf_weight('net');
DELETE FROM net WHERE id = 17;
SELECT dg_msf_weight('net');
COMMIT;
ALTER TABLE net ENABLE TRIGGER ALL;
SELECT dg_msf_weight('net');

-- Cascades, copies of the definition, and COPY FREEZE.
CREATE TABLE child (LIKE net INCLUDING ALL, parent int REFERENCES net ON DELETE CASCADE);
BEGIN;
TRUNCATE child;
SELECT state('child');
COPY child (id, source, b, w, parent) FROM STDIN (FREEZE);
1	1	2	1	18
2	2	3	1	19
\.
SELECT state('child');
COMMIT;
SELECT state('child');
DELETE FROM net WHERE id = 18;
SELECT state('child');
DROP TABLE child;

-- The trigger goes with the last index, and so does the memory.
CREATE INDEX second ON net USING dyngraph (source, b) WHERE w > 19;
SELECT state('second');
DROP INDEX CONCURRENTLY renamed;
UPDATE net SET w = 30;
SELECT state('second');
TABLE triggers;
DROP INDEX second;
TABLE triggers;
SELECT count(*) FROM dg_graphs;

-- A failed concurrent build takes any write, and can be repaired.
INSERT INTO net VALUES (50, 1, 2, NULL);
CREATE INDEX CONCURRENTLY failed ON net USING dyngraph (source, b, w);
DELETE FROM net WHERE id = 50;
VACUUM net;
REINDEX INDEX failed;
SELECT state('net');

-- Temporary tables keep their graph in the backend.
CREATE TEMPORARY TABLE scratch (a int, b int);
CREATE INDEX ON scratch USING dyngraph (a, b);
SELECT state('scratch');
INSERT INTO scratch VALUES (1, 2), (2, 3);
BEGIN;
DELETE FROM scratch;
SELECT state('scratch');
ROLLBACK;
SELECT state('scratch'), shared FROM dg_graphs WHERE edge_table = 'scratch'::regclass;
CREATE TEMPORARY TABLE fleeting (a int, b int) ON COMMIT DELETE ROWS;
CREATE INDEX ON fleeting USING dyngraph (a, b);
BEGIN;
INSERT INTO fleeting VALUES (1, 2);
SELECT state('fleeting');
COMMIT;
SELECT state('fleeting');
BEGIN;
CREATE TEMPORARY TABLE dropped (a int, b int) ON COMMIT DROP;
CREATE INDEX ON dropped USING dyngraph (a, b);
INSERT INTO dropped VALUES (1, 2);
SELECT state('dropped');
COMMIT;
DISCARD ALL;
SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'dyngraph private graph';

-- An index that is rolled back leaves nothing in memory.
DROP INDEX failed;
DO $$
BEGIN
	FOR i IN 1..200 LOOP
		BEGIN
			CREATE INDEX ON net USING dyngraph (source, b);
			DELETE FROM net WHERE id = 19;
			PERFORM dg_connected(1, 2, 'net');
			RAISE division_by_zero;
		EXCEPTION WHEN division_by_zero THEN
		END;
	END LOOP;
	RAISE NOTICE '% contexts, % graphs', (SELECT count(*) FROM pg_backend_memory_contexts
		WHERE name IN ('dyngraph private graph', 'dyngraph changes')),
		(SELECT count(*) FROM dg_graphs);
END $$;

DROP VIEW triggers;
DROP TABLE net;
DROP FUNCTION state;
