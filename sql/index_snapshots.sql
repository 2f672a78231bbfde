-- Wherever a call stands, it sees the rows that a subquery there would see.
-- The graph is a forest, so its weight is the sum of the table's.
\pset tuples_only on
\pset format unaligned
CREATE TABLE net (a int PRIMARY KEY, b int, w int);
CREATE INDEX ON net USING dyngraph (a, (b + 0), w);
INSERT INTO net VALUES (1, 2, 1), (2, 3, 2), (3, 4, 4);
CREATE FUNCTION both_sums() RETURNS text STABLE LANGUAGE sql AS
	$$ SELECT dg_msf_weight('net') || ' = ' || coalesce(sum(w), 0) FROM net $$;
CREATE FUNCTION both_sums_now() RETURNS text VOLATILE LANGUAGE plpgsql AS
	'BEGIN RETURN both_sums(); END';

-- A held cursor's remaining rows are computed at commit, as of its DECLARE.
BEGIN;
DELETE FROM net WHERE a = 1;
DECLARE held CURSOR WITH HOLD FOR SELECT both_sums() FROM generate_series(1, 3);
FETCH held;
DELETE FROM net WHERE a = 2;
COMMIT;
INSERT INTO net VALUES (1, 2, 1), (2, 3, 2);
FETCH held;
CLOSE held;

-- So are those of a loop that commits.
DO $$
DECLARE
	seen text;
BEGIN
	FOR seen IN SELECT both_sums() FROM generate_series(1, 3) LOOP
		UPDATE net SET w = w + 1 WHERE a = 1;
		COMMIT;
		RAISE NOTICE '%, and now %', seen, both_sums();
	END LOOP;
END $$;

-- A cursor that is older than the index, or than its rebuilding.
BEGIN;
DECLARE early CURSOR FOR SELECT both_sums() FROM generate_series(1, 3);
UPDATE net SET w = 1 WHERE a = 1;
REINDEX TABLE net;
INSERT INTO net VALUES (4, 5, 8);
SELECT both_sums();
FETCH early;
SELECT both_sums();
COMMIT;

-- The parts of one statement do not see each other; a volatile function does.
WITH added AS (INSERT INTO net VALUES (5, 6, 16) RETURNING both_sums() AS seen),
	gone AS (DELETE FROM net WHERE a = 1 RETURNING both_sums_now() AS seen),
	unread AS (UPDATE net SET w = 32 WHERE a = 2)
SELECT added.seen, gone.seen, both_sums(), both_sums_now() FROM added, gone;
SELECT both_sums();

-- Every kind of trigger, around every kind of write.
CREATE FUNCTION look() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	RAISE NOTICE '% %: %', tg_name, tg_op, both_sums();
	RETURN coalesce(new, old);
END $$;
CREATE TRIGGER before_all BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON net
	EXECUTE FUNCTION look();
CREATE TRIGGER ahead_of_ours BEFORE INSERT OR UPDATE OR DELETE ON net
	FOR EACH ROW EXECUTE FUNCTION look();
CREATE TRIGGER past_ours BEFORE UPDATE ON net FOR EACH ROW EXECUTE FUNCTION look();
CREATE TRIGGER after_all AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON net
	EXECUTE FUNCTION look();
CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON net INITIALLY DEFERRED
	FOR EACH ROW EXECUTE FUNCTION look();
TRUNCATE net;
BEGIN;
COPY net FROM STDIN;
1	2	1
2	3	2
\.
UPDATE net SET w = w * 4;
INSERT INTO net VALUES (1, 2, 16) ON CONFLICT (a) DO UPDATE SET w = excluded.w;
DELETE FROM net WHERE a = 2;
COMMIT;
DROP FUNCTION look CASCADE;

-- The leader of a parallel plan can load the graph, and read its own changes.
INSERT INTO net SELECT i, i + 1, 1 FROM generate_series(2, 1000) i;
ANALYZE net;
BEGIN;
SET LOCAL parallel_setup_cost = 0;
SET LOCAL parallel_tuple_cost = 0;
SET LOCAL min_parallel_table_scan_size = 0;
DELETE FROM net WHERE a = 300;
SELECT dg_evict('net');
CREATE VIEW reached AS
SELECT count(*) FILTER (WHERE dg_connected(1, b, 'net')) FROM net WHERE a % 2 = 1;
EXPLAIN (COSTS OFF) TABLE reached;
TABLE reached;
ROLLBACK;

DROP TABLE net;
DROP FUNCTION both_sums, both_sums_now;
