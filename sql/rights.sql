CREATE ROLE regress_dg_owner;
CREATE ROLE regress_dg_reader;
CREATE ROLE regress_dg_group;
CREATE TABLE net (id int, source int, target int, km float8, toll float8,
	open boolean, note text);
INSERT INTO net VALUES (1, 1, 2, 1, 1, true), (2, 2, 3, 1, 0, true);
CREATE INDEX net_graph ON net USING dyngraph (source, target, (km + toll))
	INCLUDE (id) WHERE open;
ALTER TABLE net OWNER TO regress_dg_owner;
SELECT dg_prewarm();

-- May the reader ask, and does dg_graphs show the graph?  The call site is the
-- same throughout, and the superuser has just used it.
CREATE FUNCTION ask() RETURNS boolean LANGUAGE plpgsql AS
	'BEGIN RETURN dg_connected(1, 3); END';
CREATE FUNCTION try(who name, OUT answer text, OUT listed boolean)
LANGUAGE plpgsql AS $$
BEGIN
	PERFORM ask();
	PERFORM set_config('role', who, true);
	listed := EXISTS (SELECT FROM dg_graphs WHERE graph = 'net_graph'::regclass);
	BEGIN
		answer := ask();
	EXCEPTION WHEN insufficient_privilege THEN
		answer := SQLERRM;
	END;
	RESET ROLE;
END $$;

SELECT * FROM try('regress_dg_owner');
SELECT * FROM try('regress_dg_reader');
GRANT SELECT ON net TO regress_dg_reader;
SELECT * FROM try('regress_dg_reader');
REVOKE SELECT ON net FROM regress_dg_reader;

-- Each column that the index reads is needed, and no other.
GRANT SELECT (id, source, target, km, toll, open) ON net TO regress_dg_reader;
SELECT * FROM try('regress_dg_reader');
DO $$
DECLARE
	name text;
BEGIN
	FOREACH name IN ARRAY '{id, source, target, km, toll, open}'::text[] LOOP
		EXECUTE format('REVOKE SELECT (%I) ON net FROM regress_dg_reader', name);
		RAISE NOTICE 'without %: %', name, try('regress_dg_reader');
		EXECUTE format('GRANT SELECT (%I) ON net TO regress_dg_reader', name);
	END LOOP;
END $$;

-- An expression over the whole row reads every column.
CREATE FUNCTION price(net) RETURNS float8 IMMUTABLE LANGUAGE sql AS 'SELECT $1.km';
CREATE INDEX whole_row ON net USING dyngraph (source, target, price(net));
SET ROLE regress_dg_reader;
SELECT dg_verify('net_graph');
SELECT dg_msf_weight('whole_row');
RESET ROLE;
GRANT SELECT (note) ON net TO regress_dg_reader;
SET ROLE regress_dg_reader;
SELECT dg_msf_weight('whole_row');
RESET ROLE;
DROP INDEX whole_row;
DROP FUNCTION price;

-- Only the owner may load or evict.
SET ROLE regress_dg_reader;
SELECT dg_prewarm();
SELECT dg_evict();
SET ROLE regress_dg_owner;
SELECT dg_evict(), dg_prewarm();
RESET ROLE;
REVOKE ALL ON net FROM regress_dg_reader;

-- A right that comes through a group goes with the membership, even within a
-- transaction in which the same user has asked already.
GRANT SELECT ON net TO regress_dg_group;
GRANT regress_dg_group TO regress_dg_reader;
BEGIN;
SET ROLE regress_dg_reader;
SELECT ask();
RESET ROLE;
REVOKE regress_dg_group FROM regress_dg_reader;
SET ROLE regress_dg_reader;
SELECT ask();
ROLLBACK;

-- A security definer lends its rights; a view does not.
REVOKE regress_dg_group FROM regress_dg_reader;
CREATE FUNCTION lent() RETURNS boolean SECURITY DEFINER LANGUAGE sql AS
	'SELECT dg_connected(1, 3)';
CREATE VIEW forest AS SELECT * FROM dg_msf('net');
GRANT SELECT ON forest TO PUBLIC;
SET ROLE regress_dg_reader;
SELECT lent();
TABLE forest;
RESET ROLE;

-- Row-level security refuses whoever it applies to, whatever the policy.
GRANT SELECT ON net TO regress_dg_reader;
CREATE POLICY everything ON net USING (true);
ALTER TABLE net ENABLE ROW LEVEL SECURITY;
SELECT * FROM try('regress_dg_reader');
SELECT * FROM try('regress_dg_owner');
SET ROLE regress_dg_reader;
SET row_security = off;
SELECT * FROM dg_msf();
RESET row_security;
RESET ROLE;
ALTER TABLE net FORCE ROW LEVEL SECURITY;
SELECT * FROM try('regress_dg_owner');
ALTER ROLE regress_dg_reader BYPASSRLS;
SELECT * FROM try('regress_dg_reader');

DROP VIEW forest;
DROP FUNCTION ask, try, lent;
DROP TABLE net;
DROP ROLE regress_dg_owner, regress_dg_reader, regress_dg_group;
