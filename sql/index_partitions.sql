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
DROP FUNCTION state;
