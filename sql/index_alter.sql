-- Commands that move, retype or empty a table without the usual rebuild.
\set ECHO none
\i sql/include/graph_state.sql
\set ECHO all
\pset tuples_only on
\pset format unaligned
CREATE TABLE net (id int PRIMARY KEY, a int, b int);
INSERT INTO net SELECT i, i, i + 1 FROM generate_series(1, 20) i;

-- No row stores this weight.
ALTER TABLE net ADD w int DEFAULT 3;
CREATE INDEX net_graph ON net USING dyngraph (a, b, w) INCLUDE (id);
SELECT dg_msf_weight('net');
DELETE FROM net WHERE id = 1;
SELECT dg_msf_weight('net'), state('net');

-- The graph stays in memory when the files move, even amid changes.
SET allow_in_place_tablespaces = on;
CREATE TABLESPACE regress_dg_space LOCATION '';
BEGIN;
DELETE FROM net WHERE id = 2;
ALTER TABLE net SET TABLESPACE regress_dg_space;
DELETE FROM net WHERE id = 3;
ALTER INDEX net_graph SET TABLESPACE regress_dg_space;
DELETE FROM net WHERE id = 4;
COMMIT;
SELECT state('net');
BEGIN;
DELETE FROM net WHERE id = 5;
SAVEPOINT s;
ALTER INDEX net_graph SET TABLESPACE pg_default;
DELETE FROM net WHERE id = 6;
SELECT state('net');
ROLLBACK TO s;
COMMIT;
SELECT state('net');
ALTER TABLE net SET TABLESPACE pg_default;
REINDEX (TABLESPACE pg_default, CONCURRENTLY) TABLE net;
DROP TABLESPACE regress_dg_space;
SELECT state('net');

-- A type that cannot serve is refused, also where no index would be built.
ALTER TABLE net ALTER id TYPE oid;
CREATE TABLE bare (a int, b int, w int) PARTITION BY LIST (a);
CREATE INDEX ON bare USING dyngraph (a, b, w);
ALTER TABLE bare ALTER w TYPE text;
ALTER TABLE bare ALTER w TYPE numeric;
ALTER TABLE IF EXISTS absent ALTER w TYPE numeric;
CREATE TABLE ancestor (id int, a int, b int);
CREATE TABLE heir () INHERITS (ancestor);
CREATE INDEX ON heir USING dyngraph (a, b) INCLUDE (id);
ALTER TABLE ancestor ALTER id TYPE oid;

-- A child's index follows what is done through its parent.
INSERT INTO heir VALUES (1, 1, 2), (2, 2, 3);
SELECT state('heir');
DELETE FROM ancestor WHERE id = 1;
SELECT state('heir');
DROP TABLE bare, heir, ancestor;

-- A rewrite may change the values, or fail on them.
ALTER TABLE net ALTER w TYPE float8 USING 'NaN';
BEGIN;
DELETE FROM net WHERE id = 6;
ALTER TABLE net ALTER w TYPE float8 USING w / 2.0;
SELECT dg_msf_weight('net');
DELETE FROM net WHERE id = 7;
COMMIT;
SELECT dg_msf_weight('net'), state('net');

-- Every action of a foreign key, deferred or not.
CREATE TABLE places (id int PRIMARY KEY);
INSERT INTO places SELECT generate_series(1, 21);
ALTER TABLE net ADD FOREIGN KEY (a) REFERENCES places ON UPDATE CASCADE ON DELETE CASCADE,
	ADD FOREIGN KEY (b) REFERENCES places ON UPDATE CASCADE ON DELETE SET NULL
	DEFERRABLE INITIALLY DEFERRED;
UPDATE places SET id = 100 WHERE id = 10;
SELECT dg_component_size(100, 'net'), state('net');
DELETE FROM places WHERE id = 15;
SELECT dg_component_size(100, 'net'), state('net');
TRUNCATE places CASCADE;
SELECT state('net');

-- The index goes with any of its columns, and comes back with a rollback.
INSERT INTO places VALUES (1), (2), (3);
INSERT INTO net VALUES (1, 1, 2, 1), (2, 2, 3, 2);
BEGIN;
DELETE FROM net WHERE id = 1;
SAVEPOINT s;
ALTER TABLE net DROP w;
DELETE FROM net;
SELECT dg_msf_weight('net');
ROLLBACK TO s;
DROP TABLE net;
ROLLBACK TO s;
COMMIT;
SELECT dg_msf_weight('net'), state('net');
BEGIN;
DELETE FROM net;
ALTER TABLE net DROP w;
COMMIT;
SELECT count(*) FROM pg_trigger WHERE tgfoid = 'dg_capture'::regproc;
DROP TABLE net, places;

-- A table that is new in the transaction is truncated in place.
BEGIN;
CREATE TABLE fresh (a int, b int);
CREATE INDEX ON fresh USING dyngraph (a, b);
INSERT INTO fresh VALUES (1, 2), (2, 3);
SELECT dg_component_size(1, 'fresh');
TRUNCATE fresh;
INSERT INTO fresh VALUES (1, 4);
SELECT dg_component_size(1, 'fresh');
COMMIT;
SELECT state('fresh');

-- The extension can go in the middle of a transaction's changes.
BEGIN;
DELETE FROM fresh;
SAVEPOINT s;
DROP EXTENSION dyngraph CASCADE;
INSERT INTO fresh VALUES (5, 6);
ROLLBACK TO s;
COMMIT;
SELECT dg_component_count('fresh'), dg_verify('fresh');
DROP TABLE fresh;

-- The server deletes a catalog's rows without firing triggers.
SET allow_system_table_mods = on;
CREATE INDEX ON pg_description USING dyngraph (objsubid, objsubid);
RESET allow_system_table_mods;

DROP FUNCTION state;
