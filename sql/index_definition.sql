-- What CREATE INDEX and a write accept, and what they say about the rest.
CREATE TABLE wide (a int, b bigint, t text, u uuid, w numeric, c smallint, d date);

CREATE INDEX ON wide USING dyngraph (a);
CREATE INDEX ON wide USING dyngraph (a, b, w, c, a);
CREATE INDEX ON wide USING dyngraph (a, b) INCLUDE (a, b);
CREATE INDEX ON wide USING dyngraph (a, d);
CREATE INDEX ON wide USING dyngraph (a, t);
CREATE INDEX ON wide USING dyngraph (a, b, t);
CREATE INDEX ON wide USING dyngraph (a, b, w, b);
CREATE INDEX ON wide USING dyngraph (a, b) INCLUDE (u);
CREATE INDEX ON wide USING dyngraph (a DESC, b);
CREATE UNIQUE INDEX ON wide USING dyngraph (a, b);
CREATE INDEX ON wide USING dyngraph (a, b) WITH (fillfactor = 50);
CREATE MATERIALIZED VIEW frozen AS TABLE wide;
CREATE INDEX ON frozen USING dyngraph (a, b);
DROP MATERIALIZED VIEW frozen;

-- A failed build leaves no trigger, and a good one shows none.
SELECT count(*) FROM pg_trigger WHERE tgrelid = 'wide'::regclass;
CREATE INDEX wide_graph ON wide USING dyngraph (a, b, w, c);
CREATE INDEX wide_names ON wide USING dyngraph (t, lower(t));
SELECT tgisinternal, tgenabled FROM pg_trigger WHERE tgrelid = 'wide'::regclass;
SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'dyngraph_ops';

-- A weight must be finite, unless the row is no edge.
INSERT INTO wide (a, b, w) VALUES (1, 2, 0.5), (3, NULL, NULL);
INSERT INTO wide (a, b, w) VALUES (2, 3, NULL);
INSERT INTO wide (a, b, w) VALUES (2, 3, 'NaN');
INSERT INTO wide (a, b, w) VALUES (2, 3, 1e400);
UPDATE wide SET b = 4 WHERE a = 3;
SELECT dg_msf_weight('wide_graph'), dg_verify('wide_graph');

-- The longest keys fit in the log, stored out of line or not.
SELECT dg_component_count('wide_names');
ALTER TABLE wide ALTER t SET STORAGE EXTERNAL;
INSERT INTO wide (t) VALUES (repeat('X', 4000)), (repeat('Y', 4000)), ('');
INSERT INTO wide (t) VALUES (repeat('Z', 4001));
DELETE FROM wide WHERE t LIKE 'Y%';
SELECT dg_component_count('wide_names'), dg_verify('wide_names');
SELECT loads FROM dg_graphs WHERE graph = 'wide_names'::regclass;

-- The planner has no use for the index.
SET enable_seqscan = off;
SET jit = off;
DO $$
DECLARE
	line text;
BEGIN
	FOR line IN EXPLAIN (COSTS OFF) SELECT count(*) FROM wide WHERE a = 1 AND b IS NOT NULL LOOP
		-- PostgreSQL 18 remarks on a scan that it took although it is disabled.
		CONTINUE WHEN trim(line) = 'Disabled: true';
		RAISE NOTICE '%', line;
	END LOOP;
END $$;
RESET enable_seqscan;
CLUSTER wide USING wide_graph;

-- A bad row stops a build, but not once it is deleted.
CREATE TABLE late (a text, b text, w real);
INSERT INTO late VALUES ('x', 'y', '-infinity'), ('y', 'z', 2);
CREATE INDEX ON late USING dyngraph (a, b, w);
BEGIN;
DELETE FROM late WHERE a = 'x';
CREATE INDEX ON late USING dyngraph (a, b, w);
COMMIT;
SELECT dg_msf_weight('late');

-- A user who may not read the table is not shown the row.
CREATE ROLE regress_blind_writer;
GRANT UPDATE (w) ON late TO regress_blind_writer;
SET ROLE regress_blind_writer;
UPDATE late SET w = NULL;
RESET ROLE;

-- Whoever commits or asks, an expression runs as the owner, restricted.
CREATE FUNCTION noisy(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS $$
BEGIN
	RAISE NOTICE 'runs as the owner: %', current_user = 'regress_blind_writer';
	RETURN $1;
END $$;
CREATE TABLE owned (a int, b int);
ALTER TABLE owned OWNER TO regress_blind_writer;
INSERT INTO owned VALUES (1, 2);
CREATE INDEX ON owned USING dyngraph (noisy(a), b);
SELECT dg_connected(1, 2, 'owned');
DELETE FROM owned;

-- The internal functions serve no other purpose.
SELECT dg_capture();
SELECT dg_after_ddl();
CREATE TRIGGER misuse BEFORE INSERT ON late FOR EACH ROW EXECUTE FUNCTION dg_capture();
INSERT INTO late VALUES ('p', 'q', 1);

-- An expression that only claims to be immutable costs a reload.
CREATE FUNCTION shifty(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS
	$$ BEGIN RETURN $1 + current_setting('regress.shift')::int; END $$;
SET regress.shift = 0;
CREATE TABLE unsteady (a int, b int);
INSERT INTO unsteady VALUES (1, 2), (3, 4);
CREATE INDEX ON unsteady USING dyngraph (shifty(a), b);
SELECT dg_component_count('unsteady');
SET regress.shift = 10;
DELETE FROM unsteady WHERE a = 1;
SELECT dg_component_count('unsteady'), dg_connected(13, 4, 'unsteady');

DROP TABLE wide, late, owned, unsteady;
DROP FUNCTION noisy, shifty;
DROP ROLE regress_blind_writer;
