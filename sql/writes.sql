-- Each kind of write, against recomputation, committed and not.
\set ECHO none
\i sql/include/oracle.sql
\set ECHO all
CREATE TABLE net (id int PRIMARY KEY, source int, target int, weight int, note text);
CREATE INDEX net_graph ON net USING dyngraph (source, target, weight) INCLUDE (id);
CREATE VIEW state AS
SELECT dg_msf_weight('net'), ARRAY(
	SELECT oracle.differences('net', 'SELECT id, source, target, weight FROM net')
) AS differences;
TABLE state;

INSERT INTO net VALUES (1, 1, 2, 1), (2, 2, 3, 2), (3, 3, 1, 4), (4, 4, NULL, 8);
TABLE state;
COPY net (id, source, target, weight) FROM STDIN;
5	5	6	16
6	6	7	32
\.
TABLE state;
UPDATE net SET target = 5 WHERE id = 4;
TABLE state;
UPDATE net SET note = 'not indexed';
UPDATE net SET weight = weight;
UPDATE net SET id = 7, source = NULL WHERE id = 6;
TABLE state;
DELETE FROM net WHERE id = 1;
TABLE state;
INSERT INTO net VALUES (2, 9, 9, 64), (8, 3, 4, 64) ON CONFLICT DO NOTHING;
TABLE state;
INSERT INTO net VALUES (2, 2, 6, 128), (9, 1, 6, 256)
ON CONFLICT (id) DO UPDATE SET target = excluded.target, weight = excluded.weight;
TABLE state;
MERGE INTO net USING (VALUES (2, 0), (8, 512), (10, 1)) change (id, weight) ON net.id = change.id
WHEN MATCHED AND change.weight = 0 THEN DELETE
WHEN MATCHED THEN UPDATE SET weight = change.weight
WHEN NOT MATCHED THEN INSERT VALUES (change.id, 2, 1, change.weight);
TABLE state;

-- A statement that fails leaves nothing.
INSERT INTO net VALUES (20, 20, 21, 1), (3, 21, 22, 1);
TABLE state;

-- A statement does not see its own writes.
WITH gone AS (DELETE FROM net WHERE id = 10 RETURNING *)
SELECT dg_connected(source, target) FROM gone;
SELECT dg_connected(2, 1);

BEGIN;
INSERT INTO net VALUES (11, 7, 8, 1000);
TABLE state;
SAVEPOINT first;
UPDATE net SET weight = 2000 WHERE id = 11;
SAVEPOINT second;
DELETE FROM net WHERE id < 9;
TABLE state;
ROLLBACK TO second;
TABLE state;
ROLLBACK TO first;
TABLE state;
DELETE FROM net WHERE id = 3;
RELEASE first;
COMMIT;
TABLE state;

BEGIN ISOLATION LEVEL REPEATABLE READ;
UPDATE net SET source = target, target = source + 1;
TABLE state;
ROLLBACK;
TABLE state;

-- None of that read the table again.
SELECT loads FROM dg_graphs WHERE graph = 'net_graph'::regclass;

BEGIN;
TRUNCATE net;
INSERT INTO net VALUES (1, 1, 2, 5);
TABLE state;
ROLLBACK;
TABLE state;
TRUNCATE net;
TABLE state;

-- Random churn on a small multigraph, with many ties.
CREATE PROCEDURE churn(rounds int, vertices int, edges int) LANGUAGE plpgsql AS $$
DECLARE
	difference text;
BEGIN
	FOR round IN 1..rounds LOOP
		INSERT INTO net
		SELECT DISTINCT ON (1) floor(random() * edges), floor(random() * vertices),
			floor(random() * vertices), floor(random() * 5) - 1
		FROM generate_series(1, 4)
		ON CONFLICT (id) DO UPDATE SET target = excluded.target, weight = excluded.weight;
		DELETE FROM net WHERE random() < 0.1;
		FOR difference IN SELECT unnest(differences) FROM state LOOP
			RAISE WARNING 'round %: %', round, difference;
		END LOOP;
		FOR difference IN SELECT oracle.ranking_differences('net') WHERE edges <= 10 LOOP
			RAISE WARNING 'round %: %', round, difference;
		END LOOP;
		IF random() < 0.2 THEN ROLLBACK; ELSE COMMIT; END IF;
	END LOOP;
END $$;
SELECT setseed(0.25);
CALL churn(25, 5, 10);
CALL churn(25, 14, 24);

DROP PROCEDURE churn;
DROP VIEW state;
DROP TABLE net;
SET client_min_messages = warning;
DROP SCHEMA oracle CASCADE;
