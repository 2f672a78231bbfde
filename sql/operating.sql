CREATE TABLE net (id int, source int, target int, weight float8);
INSERT INTO net VALUES (1, 1, 2, 1), (2, 2, 3, 2), (3, 3, 1, 3), (4, 3, 4, 4);
CREATE INDEX net_graph ON net USING dyngraph (source, target, weight) INCLUDE (id);
CREATE VIEW status AS
SELECT graph, vertices, edges, memory_bytes > 0 AS has_memory, layers, loads,
	changes_applied, shared
FROM dg_graphs WHERE edge_table = 'net'::regclass;

-- A graph is loaded at its first use, and a layer built at its own.
TABLE status;
SELECT dg_prewarm();
TABLE status;
SELECT dg_msf_weight();
INSERT INTO net VALUES (5, 5, 6, 5);
DELETE FROM net WHERE id = 1;
SELECT dg_verify();
TABLE status;

SELECT dg_evict('net');
SELECT dg_evict('net');
TABLE status;
SELECT dg_prewarm('net', '{}');
TABLE status;
SELECT dg_prewarm('net', '{cycles, msf}');
TABLE status;
SELECT dg_prewarm('net', '{msf, paint}');
SELECT dg_prewarm('net', '{NULL}');

-- Evicting loses no uncommitted change.
BEGIN;
INSERT INTO net VALUES (6, 4, 5, 6);
SELECT dg_connected(1, 6);
SELECT dg_evict();
SELECT dg_connected(1, 6);
ROLLBACK;
SELECT dg_connected(1, 6);

-- A function that only claims to be immutable makes table and graph differ.
DROP INDEX net_graph;
TABLE status;
CREATE FUNCTION knob(text) RETURNS int IMMUTABLE LANGUAGE plpgsql AS
	$$BEGIN RETURN current_setting('regress.' || $1); END$$;
SET regress.least = 3;
SET regress.shift = 0;
CREATE INDEX net_graph ON net USING dyngraph (source, target, (weight + knob('shift' || left('', id))))
	INCLUDE (id) WHERE id >= knob('least' || left('', id));
SELECT dg_prewarm(), dg_verify();
SET regress.least = 2;
SELECT dg_verify();
\echo :LAST_ERROR_SQLSTATE
SET regress.least = 4;
SELECT dg_verify();
SET regress.least = 3;
SET regress.shift = 10;
SELECT dg_verify();
SELECT dg_evict();
SELECT dg_verify(), dg_msf_weight();

DROP VIEW status;
DROP TABLE net;
DROP FUNCTION knob;
