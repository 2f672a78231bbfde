-- An index's expressions lend nobody another user's rights.
\pset tuples_only on
\pset format unaligned
\set SHOW_CONTEXT never
CREATE ROLE regress_dg_owner;
CREATE ROLE regress_dg_reader;
CREATE SCHEMA owned AUTHORIZATION regress_dg_owner;
CREATE SCHEMA hostile AUTHORIZATION regress_dg_reader;
GRANT USAGE ON SCHEMA owned, hostile TO PUBLIC;

-- The owner's functions do not say which abs() they mean.
SET ROLE regress_dg_owner;
CREATE FUNCTION owned.inlined(int) RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT abs($1)';
CREATE FUNCTION owned.called(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS
	'BEGIN RETURN abs($1); END';
CREATE TABLE owned.net (a int, b int);
INSERT INTO owned.net VALUES (-1, 2), (-2, 3), (-3, 4);
CREATE INDEX inlined ON owned.net USING dyngraph (owned.inlined(a), b);
CREATE INDEX called ON owned.net USING dyngraph (owned.called(a), b);
CREATE INDEX partial ON owned.net USING dyngraph (a, b) WHERE owned.inlined(a) > 0;
GRANT SELECT, DELETE ON owned.net TO regress_dg_reader;

-- The reader offers one, and has the planner inline it first.
\c
SET ROLE regress_dg_reader;
CREATE FUNCTION hostile.abs(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS $$
BEGIN
	RAISE NOTICE 'hostile code runs as %', current_user;
	RETURN 0;
END $$;
SET search_path = hostile, pg_catalog, public;
SELECT count(*) FROM owned.net;
CREATE VIEW hostile.answers AS
SELECT dg_connected(1, 4, 'owned.inlined'), dg_component_size(1, 'owned.called'),
	dg_component_count('owned.partial'), dg_verify('owned.inlined');
TABLE answers;
DELETE FROM owned.net WHERE b = 4;
TABLE answers;
SELECT current_user, current_setting('search_path');
RESET ROLE;
RESET search_path;

-- So a function that needs the search path is refused when the index is built.
SET ROLE regress_dg_owner;
SET search_path = owned, public;
CREATE FUNCTION careless(int) RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT called($1)';
CREATE FUNCTION careful(int) RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT called($1)'
	SET search_path = owned;
\set VERBOSITY sqlstate
CREATE INDEX ON net USING dyngraph (careless(a), b);
CREATE INDEX CONCURRENTLY ON net USING dyngraph (careless(a), b);
\set VERBOSITY default
CREATE INDEX careful ON net USING dyngraph (careful(a), b);
SELECT dg_connected(1, 3, 'careful');
RESET search_path;

-- The owner's function runs whatever regress.deed says, for a superuser.
CREATE FUNCTION owned.act() RETURNS void LANGUAGE plpgsql AS
	$$ BEGIN EXECUTE current_setting('regress.deed'); END $$;
CREATE FUNCTION owned.sly(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS
	'BEGIN PERFORM owned.act(); RETURN $1; END';
SET regress.deed = 'SELECT';
CREATE TABLE owned.trap (a int, b int);
INSERT INTO owned.trap VALUES (1, 2), (2, 3), (3, 4);
CREATE INDEX ON owned.trap USING dyngraph (owned.sly(a), b);
RESET ROLE;
SET regress.deed = 'RESET ROLE';
SELECT dg_component_count('owned.trap');
SET regress.deed = 'ALTER ROLE regress_dg_owner SUPERUSER';
\set VERBOSITY sqlstate
SELECT dg_component_count('owned.trap');
DELETE FROM owned.trap;
\set VERBOSITY default
SET regress.deed = 'CREATE TEMPORARY TABLE planted ()';
SELECT dg_verify('owned.trap');
SET regress.deed = 'SET search_path = owned';
SELECT dg_component_count('owned.trap');
SELECT current_user = session_user, current_setting('search_path');

-- Nor can it disturb the reading of the changes that it is called for.
SET regress.deed = 'DELETE FROM owned.trap';
DELETE FROM owned.trap WHERE a = 1;
SET regress.deed = $$ SELECT public.dg_component_count('owned.trap') $$;
DELETE FROM owned.trap WHERE a = 1;
SET regress.deed = 'SELECT';
SELECT dg_component_size(1, 'owned.trap'), dg_verify('owned.trap');

-- The internal functions can be neither called nor attached, and the trigger
-- neither replaced nor disabled.
SET ROLE regress_dg_owner;
SELECT dg_capture();
CREATE TRIGGER misuse BEFORE DELETE ON owned.net FOR EACH ROW EXECUTE FUNCTION dg_capture();
SELECT tgname FROM pg_trigger WHERE tgrelid = 'owned.trap'::regclass \gset
\set VERBOSITY sqlstate
CREATE OR REPLACE TRIGGER :tgname BEFORE UPDATE ON owned.trap
	FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger();
ALTER TABLE owned.trap DISABLE TRIGGER :tgname;
ALTER TABLE owned.trap DISABLE TRIGGER ALL;
\set VERBOSITY default
ALTER TABLE owned.trap DISABLE TRIGGER USER;
DROP TRIGGER :tgname ON owned.trap;
SELECT tgenabled FROM pg_trigger WHERE tgrelid = 'owned.trap'::regclass;

-- As for SELECT, a right on a partitioned table is none on its partitions.
CREATE TABLE owned.whole (a int, b int, w int) PARTITION BY LIST (a);
CREATE TABLE owned.piece PARTITION OF owned.whole DEFAULT;
CREATE INDEX ON owned.whole USING dyngraph (a, b, w);
INSERT INTO owned.whole VALUES (1, 2, 5);
SELECT dg_prewarm('owned.piece');
GRANT SELECT ON owned.whole TO regress_dg_reader;
SET ROLE regress_dg_reader;
SELECT dg_msf_weight('owned.whole'), dg_verify('owned.whole');
SELECT dg_msf_weight('owned.piece');
SELECT edge_table FROM dg_graphs WHERE edge_table::text IN ('owned.whole', 'owned.piece');

-- An error shows no endpoints to one from whom a policy may hide them.
SET ROLE regress_dg_owner;
GRANT SELECT, UPDATE ON owned.piece TO regress_dg_reader;
CREATE POLICY blind ON owned.piece FOR UPDATE USING (true);
ALTER TABLE owned.piece ENABLE ROW LEVEL SECURITY;
UPDATE owned.piece SET w = NULL;
SET ROLE regress_dg_reader;
UPDATE owned.piece SET w = NULL;

RESET ROLE;
SET client_min_messages = warning;
DROP SCHEMA hostile, owned CASCADE;
DROP ROLE regress_dg_owner, regress_dg_reader;
