-- All that users can rely on.  A line may be added to the recorded output, but
-- none that was released may change or go: see docs/install.md.
\pset format unaligned
\pset tuples_only on

CREATE TEMP VIEW members AS
SELECT classid, objid, pg_describe_object(classid, objid, 0) COLLATE "C" AS name
FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
WHERE refclassid = 'pg_extension'::regclass AND deptype = 'e' AND extname = 'dyngraph'
	-- A view's row type and a class's family come with them.
	AND NOT EXISTS (SELECT FROM pg_type t WHERE (classid, objid) = (t.tableoid, t.oid)
		AND (typrelid <> 0 OR typelem <> 0))
	AND classid <> 'pg_opfamily'::regclass;

-- Every object explains itself.
SELECT name FROM members
WHERE coalesce(obj_description(objid, classid::regclass::name), '') = '' ORDER BY name;

-- Functions
SELECT concat_ws(' ', format('%s(%s)', proname, pg_get_function_arguments(oid)),
	'RETURNS', pg_get_function_result(oid),
	CASE provolatile WHEN 'i' THEN 'IMMUTABLE' WHEN 's' THEN 'STABLE' ELSE 'VOLATILE' END,
	CASE proparallel WHEN 's' THEN 'SAFE' WHEN 'r' THEN 'RESTRICTED' ELSE 'UNSAFE' END,
	CASE WHEN proisstrict THEN 'STRICT' END,
	CASE WHEN prosecdef THEN 'SECURITY DEFINER' END,
	CASE WHEN NOT has_function_privilege('public', oid, 'EXECUTE') THEN 'NOT PUBLIC' END)
FROM members JOIN pg_proc p ON (classid, objid) = (p.tableoid, p.oid)
ORDER BY name;

-- Other objects
SELECT name FROM members WHERE classid <> 'pg_proc'::regclass ORDER BY name;
SELECT extrelocatable FROM pg_extension WHERE extname = 'dyngraph';

-- Columns, and whether everyone may read them
SELECT attrelid::regclass, attname, format_type(atttypid, atttypmod),
	has_column_privilege('public', attrelid, attnum, 'SELECT')
FROM members JOIN pg_attribute ON (classid, objid) = ('pg_class'::regclass, attrelid)
WHERE attnum > 0 AND NOT attisdropped
ORDER BY name, attnum;

-- Settings
LOAD 'dyngraph';
SELECT name, vartype, unit, context, boot_val, min_val, enumvals
FROM pg_settings WHERE name LIKE 'dyngraph.%' ORDER BY name COLLATE "C";

-- What an index can be.  No catalog lists its options, so each is tried.
SELECT property FROM pg_am, unnest('{can_order, can_unique, can_multi_col, can_exclude, can_include}'::text[]) property
WHERE amname = 'dyngraph' AND pg_indexam_has_property(oid, property);
CREATE TEMP TABLE edges (source int, target int, weight float8);
CREATE INDEX graph ON edges USING dyngraph (source, target, weight) WITH (epsilon = 0.5);
SELECT reloptions FROM pg_class WHERE oid = 'graph'::regclass;
ALTER INDEX graph SET (epsilon = -1);
DROP TABLE edges;
