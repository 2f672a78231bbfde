\echo Use "CREATE EXTENSION dyngraph" to load this file. \quit

-- The access method

CREATE FUNCTION dg_handler(internal) RETURNS index_am_handler
	AS 'MODULE_PATHNAME' LANGUAGE C;

CREATE ACCESS METHOD dyngraph TYPE INDEX HANDLER dg_handler;
COMMENT ON ACCESS METHOD dyngraph IS
	'keeps facts about the graph of a table''s rows current';

-- The index serves no operator.  Which types will do depends on a column's
-- position, so one class admits them all and the build checks them.
CREATE OPERATOR CLASS dyngraph_ops DEFAULT FOR TYPE anyelement USING dyngraph
	AS STORAGE anyelement;
COMMENT ON OPERATOR CLASS dyngraph_ops USING dyngraph IS
	'admits a column to a dyngraph index, where its position gives it its role';
COMMENT ON OPERATOR FAMILY dyngraph_ops USING dyngraph IS
	'the family of the only operator class of dyngraph';

-- The function of the hidden trigger that reports updates and deletions

CREATE FUNCTION dg_capture() RETURNS trigger
	AS 'MODULE_PATHNAME' LANGUAGE C;

-- Keeping that trigger armed, and cleaning up after a dropped index

CREATE FUNCTION dg_after_ddl() RETURNS event_trigger
	AS 'MODULE_PATHNAME' LANGUAGE C;

REVOKE ALL ON FUNCTION dg_capture(), dg_after_ddl() FROM PUBLIC;

CREATE EVENT TRIGGER dyngraph_after_ddl ON ddl_command_end
	WHEN TAG IN ('ALTER TABLE', 'CREATE INDEX', 'DROP TRIGGER')
	EXECUTE FUNCTION dg_after_ddl();
ALTER EVENT TRIGGER dyngraph_after_ddl ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER dyngraph_after_ddl IS
	'keeps dyngraph indexes following their tables through DDL';

CREATE EVENT TRIGGER dyngraph_after_drop ON sql_drop
	EXECUTE FUNCTION dg_after_ddl();
ALTER EVENT TRIGGER dyngraph_after_drop ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER dyngraph_after_drop IS
	'cleans up after dropped dyngraph indexes';

COMMENT ON FUNCTION dg_handler(internal) IS
	'internal: the handler of the dyngraph access method';
COMMENT ON FUNCTION dg_capture() IS
	'internal: reports updates and deletions to a table''s dyngraph indexes';
COMMENT ON FUNCTION dg_after_ddl() IS
	'internal: keeps dyngraph indexes armed, and cleans up after dropped ones';

