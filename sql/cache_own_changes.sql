-- A transaction's own changes, seen from every place that it can ask from.
\set ECHO none
\i sql/include/graph_state.sql
\set ECHO all
\pset tuples_only on
\pset format unaligned
CREATE TABLE net (id int PRIMARY KEY, a int, b int, w int, note int) WITH (fillfactor = 50);
CREATE INDEX ON net USING dyngraph (a, b, w) INCLUDE (id);
INSERT INTO net SELECT i, i, i + 1, 1 FROM generate_series(1, 10) i;
SELECT state('net');

-- Each cursor stays at its own command, whatever the order of fetching.
BEGIN;
DECLARE at_ten SCROLL CURSOR FOR SELECT dg_msf_weight('net') FROM generate_series(1, 9);
DELETE FROM net WHERE id = 1;
DECLARE at_nine CURSOR FOR SELECT dg_msf_weight('net') FROM generate_series(1, 9);
UPDATE net SET note = 1;
DELETE FROM net WHERE id = 2;
DECLARE at_eight CURSOR FOR SELECT dg_msf_weight('net') FROM generate_series(1, 9);
FETCH at_eight;
FETCH at_ten;
FETCH at_nine;
SAVEPOINT s;
DELETE FROM net;
SELECT dg_msf_weight('net');
FETCH at_nine;
ROLLBACK TO s;
FETCH at_eight;
SELECT state('net');
ROLLBACK;
SELECT state('net');

-- A trigger asks before the row has changed, and may then skip it, or delete
-- it itself, or try to and fail.
CREATE FUNCTION meddle() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	RAISE NOTICE '% % of %: %', tg_when, tg_op, old.id, state('net');
	IF tg_when = 'AFTER' OR old.id = 2 THEN
		RETURN NULL;
	ELSIF old.id = 3 AND pg_trigger_depth() = 1 THEN
		DELETE FROM net WHERE id = 3;
		RETURN NULL;
	ELSIF old.id = 4 AND pg_trigger_depth() = 1 THEN
		BEGIN
			DELETE FROM net WHERE id = 4;
			RAISE division_by_zero;
		EXCEPTION WHEN division_by_zero THEN
		END;
	END IF;
	RETURN old;
END $$;
CREATE TRIGGER later BEFORE DELETE ON net FOR EACH ROW EXECUTE FUNCTION meddle();
CREATE TRIGGER last AFTER DELETE ON net FOR EACH ROW EXECUTE FUNCTION meddle();
DELETE FROM net WHERE id <= 5;
SELECT state('net');
DROP FUNCTION meddle CASCADE;

-- A volatile function sees the statement's rows so far; a stable one does not.
CREATE FUNCTION weight_now() RETURNS float8 VOLATILE LANGUAGE sql AS
	$$ SELECT dg_msf_weight('net') $$ SET jit = off;
UPDATE net SET w = 2 WHERE id > 7 RETURNING dg_msf_weight('net'), weight_now();
DROP FUNCTION weight_now;

-- Random changes under nested savepoints.
CREATE FUNCTION churn(depth int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
	FOR i IN 1..6 LOOP
		DECLARE
			target int := random() * 30;
		BEGIN
			CASE (random() * 5)::int
			WHEN 0 THEN DELETE FROM net WHERE id = target;
			WHEN 1 THEN UPDATE net SET note = i WHERE id > target;
			WHEN 2 THEN UPDATE net SET a = random() * 20 WHERE id = target;
			ELSE INSERT INTO net VALUES (target, random() * 20, random() * 20, i)
				ON CONFLICT (id) DO UPDATE SET w = excluded.w;
			END CASE;
			IF depth > 0 THEN
				PERFORM churn(depth - 1);
			END IF;
			IF random() < 0.5 THEN
				PERFORM state('net');
			END IF;
			IF random() < 0.3 THEN
				RAISE division_by_zero;
			END IF;
		EXCEPTION WHEN division_by_zero THEN
		END;
	END LOOP;
END $$;
SELECT setseed(0.5);
SELECT churn(2);
SELECT churn(2);
SELECT split_part(state('net'), ', ', 2);
DROP FUNCTION churn;

-- A bulk change is forgotten.  Whoever sees it reads the table, once.
TRUNCATE net;
SELECT state('net');
BEGIN;
DECLARE before_bulk CURSOR FOR SELECT dg_component_count('net') FROM generate_series(1, 9);
INSERT INTO net SELECT i, i, i + 1, 1 FROM generate_series(1, 40000) i
WHERE NOT dg_connected(i, i + 1, 'net');
SELECT sum(total_bytes) < 4000000 FROM pg_backend_memory_contexts WHERE name = 'dyngraph changes';
SELECT state('net');
DELETE FROM net WHERE id = 7;
SELECT state('net');
FETCH before_bulk;
SAVEPOINT s;
DELETE FROM net;
SELECT state('net');
ROLLBACK TO s;
SELECT state('net');
COMMIT;
SELECT state('net');

-- One that is rolled back costs nobody anything.
BEGIN;
SAVEPOINT s;
DELETE FROM net;
ROLLBACK TO s;
DELETE FROM net WHERE id = 8;
COMMIT;
SELECT state('net');

-- A large open transaction takes a copy, and leaves the shared graph alone.
SELECT copies AS earlier FROM dg_graphs \gset
BEGIN;
DELETE FROM net WHERE id <= 3500;
SELECT state('net');
SELECT copies - :earlier FROM dg_graphs;
ROLLBACK;
SELECT edges FROM dg_graphs;

DROP TABLE net;
DROP FUNCTION state;
