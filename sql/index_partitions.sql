-- A partitioned index is one graph, and each partition's is another.
\set ECHO none
\i sql/include/graph_state.sql
\set ECHO all
\pset tuples_only on
\pset format unaligned
CREATE TABLE net (region int, a int, b int, w int) PARTITION BY LIST (region);
CREATE INDEX ON net USING dyngraph (a);
CREATE INDEX net_graph ON net USING dyngraph (a, b, w);
SELECT state('net');
CREATE TABLE north PARTITION OF net FOR VALUES IN (1);
CREATE TABLE south PARTITION OF net FOR VALUES IN (2, 3) PARTITION BY LIST (region);
CREATE TABLE south_west PARTITION OF south FOR VALUES IN (2);
CREATE TABLE south_east PARTITION OF south FOR VALUES IN (3);
INSERT INTO net VALUES (1, 1, 2, 1), (2, 2, 3, 2), (3, 3, 4, 4);
SELECT dg_connected(1, 4), dg_connected(1, 4, 'south');
SELECT state('net'), state('south'), state('north');

-- A row that moves changes the partitions' graphs, but not the parent's.
BEGIN;
UPDATE net SET region = 1 WHERE a = 2;
SELECT state('net'), state('south'), state('north');
DELETE FROM south_east;
INSERT INTO south VALUES (2, 4, 5, 8);
SELECT state('net'), state('south'), state('north');
COMMIT;
SELECT state('net'), state('south'), state('north');

CREATE TABLE west (w int, b int, a int, region int);
INSERT INTO west VALUES (16, 4, 3, 4);
BEGIN;
ALTER TABLE net ATTACH PARTITION west FOR VALUES IN (4);
SELECT dg_msf_weight('net');
ROLLBACK;
SELECT dg_msf_weight('net');
ALTER TABLE net ATTACH PARTITION west FOR VALUES IN (4);
SELECT dg_msf_weight('net'), state('net');
UPDATE net SET w = 32 WHERE region = 4;
SELECT dg_msf_weight('net'), state('net');
ALTER TABLE net DETACH PARTITION north CONCURRENTLY;
SELECT dg_msf_weight('net'), state('north');
TRUNCATE south_west;
SELECT dg_msf_weight('net');
DROP TABLE west;
SELECT dg_msf_weight('net');

-- No index sees the rows of a foreign partition.
CREATE FOREIGN DATA WRAPPER nowhere;
CREATE SERVER far FOREIGN DATA WRAPPER nowhere;
CREATE FOREIGN TABLE abroad PARTITION OF net FOR VALUES IN (5) SERVER far;
SELECT dg_component_count('net');
DROP FOREIGN DATA WRAPPER nowhere CASCADE;
SELECT dg_component_count('net');

DROP TABLE net, north;

-- A partition finds the operator class wherever the extension is.
CREATE TABLE net (a int, b int, w int) PARTITION BY RANGE (a);
CREATE INDEX net_graph ON net USING dyngraph (a, b, w);
SET search_path = pg_catalog, pg_temp;
CREATE TABLE public.low PARTITION OF public.net FOR VALUES FROM (0) TO (10);
CREATE UNLOGGED TABLE public.high (LIKE public.net);
ALTER TABLE public.net ATTACH PARTITION public.high FOR VALUES FROM (10) TO (20);
RESET search_path;
INSERT INTO net VALUES (1, 2, 1), (2, 11, 2), (11, 12, 4), (12, 13, 8);
SELECT dg_msf_weight('net'), state('net');

-- Commands on the parent reach each partition's index and trigger.
ALTER TABLE net DISABLE TRIGGER ALL;
DELETE FROM net WHERE a = 1;
SELECT dg_msf_weight('net'), state('net');
REINDEX INDEX CONCURRENTLY net_graph;
SELECT dg_msf_weight('net'), state('net');
ALTER TABLE net ALTER w TYPE float8;
MERGE INTO net USING (VALUES (12)) moved (a) ON net.a = moved.a
WHEN MATCHED THEN UPDATE SET a = 3;
SELECT dg_msf_weight('low'), state('net');

-- A transaction's changes go out and come in with their partition.
BEGIN;
DELETE FROM net WHERE a = 2;
INSERT INTO net VALUES (14, 15, 16);
ALTER TABLE net DETACH PARTITION high;
SELECT dg_msf_weight('net'), dg_msf_weight('high');
DELETE FROM high WHERE a = 11;
ALTER TABLE net ATTACH PARTITION high FOR VALUES FROM (10) TO (20);
SELECT dg_msf_weight('net');
COMMIT;
SELECT dg_msf_weight('net'), dg_verify('net');

-- An index that is put together without stopping writes counts once it is whole.
DROP INDEX net_graph;
SELECT count(*) FROM pg_trigger WHERE tgfoid = 'dg_capture'::regproc;
CREATE INDEX net_graph ON ONLY net USING dyngraph (a, b, w);
CREATE INDEX CONCURRENTLY low_graph ON low USING dyngraph (a, b, w);
CREATE INDEX CONCURRENTLY high_graph ON high USING dyngraph (a, b, w);
ALTER INDEX net_graph ATTACH PARTITION low_graph;
SELECT dg_msf_weight('net_graph');
ALTER INDEX net_graph ATTACH PARTITION high_graph;
SELECT dg_msf_weight();
DROP TABLE net;

CREATE TEMPORARY TABLE brief (a int, b int) PARTITION BY LIST (a);
CREATE TEMPORARY TABLE kept PARTITION OF brief FOR VALUES IN (1);
CREATE TEMPORARY TABLE emptied PARTITION OF brief DEFAULT ON COMMIT DELETE ROWS;
CREATE INDEX ON brief USING dyngraph (a, b);
BEGIN;
INSERT INTO brief VALUES (1, 2), (2, 3);
SELECT dg_component_size(1, 'brief');
COMMIT;
SELECT dg_component_size(1, 'brief');
DROP TABLE brief;
DROP FUNCTION state;
