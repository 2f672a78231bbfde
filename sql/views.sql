-- A view, materialized view or foreign table as a graph.

-- Every overload of every query function, with arguments chosen by their names.
-- Where "some" answer will do, a summary of it is compared.
CREATE VIEW calls AS
SELECT proname, coalesce(min(vertex_type), 'bigint') AS vertex_type,
	format('SELECT ARRAY(SELECT s::text FROM (SELECT %s FROM %s(%s) r %s) s ORDER BY 1)',
		coalesce(summary, 'r'), proname, string_agg(value, ', ' ORDER BY n), grouping) AS query
FROM pg_proc p
	CROSS JOIN unnest(proargtypes::regtype[], proargnames[:pronargs]) WITH ORDINALITY a (type, name, n)
	LEFT JOIN (VALUES ('u', '$2'), ('v', '$3'), ('u1', '$2'), ('v1', '$3'), ('u2', '$3'), ('v2', '$4'),
		('edges', 'ARRAY[[$2, $3]]'), ('vertices', 'ARRAY[$4]'), ('k', '$5'), ('max_weight', '$5'),
		('seed', '$5'), ('colors', '''{1}'''), ('counts', 'ARRAY[$5]'), ('graph', '$1'),
		('vertex_type', '$2')) argument (name, value) USING (name)
	CROSS JOIN LATERAL (SELECT CASE WHEN name IN ('u', 'v', 'u1', 'vertex_type') THEN type::text END) t (vertex_type)
	LEFT JOIN (VALUES ('dg_odd_cycle', 'count(*) % 2', ''), ('dg_min_cut', 'count(*)', ''),
		('dg_min_cut_between', 'count(*)', ''), ('dg_matching', 'count(*)', ''),
		('dg_mate', 'r IS NULL OR dg_mate(r, $1) = $3', ''),
		('dg_biconnected_components', 'array_agg(id ORDER BY id)', 'GROUP BY block'),
		('dg_k_vertex_components', 'array_agg(vertex ORDER BY vertex)', 'GROUP BY block')
	) s (proname, summary, grouping) USING (proname)
WHERE proname LIKE 'dg\_%' AND 'graph' = ANY (proargnames[:pronargs]) AND proparallel <> 'u'
GROUP BY p.oid, proname, summary, grouping;

-- Rows 1, 2, 3 and so on form a path.
CREATE FUNCTION differences(indexed regclass, unindexed regclass, sample anyelement)
RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	call record;
	u sample%TYPE; v sample%TYPE; w sample%TYPE;
	wanted text[]; given text[];
	asked text[];
BEGIN
	FOR k IN 2..3 LOOP
		EXECUTE format('SELECT a.source, a.target, b.target FROM %s a, %1$s b
			WHERE a.id = $1 AND b.id = $1 + 1', indexed) INTO u, v, w USING 7 * k - 10;
		FOR call IN SELECT * FROM calls
			WHERE vertex_type IN (pg_typeof(sample)::text, 'anyelement')
				OR (vertex_type = 'bigint' AND query !~ '\$[23]' AND
					pg_get_function_result(to_regproc(proname)) IS NOT NULL)
		LOOP
			EXECUTE call.query INTO wanted USING indexed, u, v, w, k;
			EXECUTE call.query INTO given USING unindexed, u, v, w, k;
			IF given IS DISTINCT FROM wanted THEN
				RETURN NEXT format('%s: %s, not %s', call.query, given, wanted);
			END IF;
			asked := asked || call.proname::text;
		END LOOP;
	END LOOP;
	RETURN QUERY SELECT format('%s of %s functions asked',
		(SELECT count(DISTINCT a) FROM unnest(asked) a), count(DISTINCT proname)) FROM calls;
END $$;

CREATE TABLE numbers AS
SELECT i AS id, i AS source, i::bigint + 1 AS target, (i * 7 % 5)::numeric AS weight, 0 AS color
FROM generate_series(1, 20) i
UNION ALL
SELECT 20 + i, i * 5 % 17 + 1, i * i % 13 + 1, i % 4 - 1.5, nullif(i % 3, 2)
FROM generate_series(1, 24) i
UNION ALL VALUES (50, 1, NULL::int, NULL::int, 1), (51, NULL, 2, 1, 1), (52, 9, 9, 1, 1);
CREATE TABLE words AS SELECT id, repeat('é', source % 3) || source AS source,
	repeat('é', target::int % 3) || target AS target, weight::real, color::smallint FROM numbers;
CREATE TABLE uuids AS SELECT id::smallint, md5(source::text)::uuid AS source,
	md5(target::text)::uuid AS target, weight::float8, color FROM numbers;
CREATE INDEX ON numbers USING dyngraph (source, target, weight, color) INCLUDE (id);
CREATE INDEX ON words USING dyngraph (source, target, weight, color) INCLUDE (id);
CREATE INDEX ON uuids USING dyngraph (source, target, weight, color) INCLUDE (id);

-- Names give the roles, whatever the order; "cost" stands in for "weight".
CREATE VIEW number_view AS SELECT color, 'x' AS note, target, -1 AS cost, weight, id, source
FROM numbers ORDER BY id DESC;
CREATE MATERIALIZED VIEW "Word view" AS
SELECT id, source::varchar, target, weight AS cost, color FROM words;
CREATE TEMP VIEW uuid_view AS TABLE uuids;
SELECT differences('numbers', 'number_view', NULL::bigint);
SELECT differences('words', '"Word view"', NULL::text);
SELECT differences('uuids', 'uuid_view', NULL::uuid);

-- A foreign table.  A read that fails halfway is an error.
CREATE EXTENSION file_fdw;
CREATE SERVER files FOREIGN DATA WRAPPER file_fdw;
SELECT format('echo %L', string_agg(format('%s,%s,%s,%s,%s', id, source, target, weight, color),
	E'\n')) AS program FROM numbers \gset
CREATE FOREIGN TABLE far (id int, source int, target bigint, cost numeric, color int) SERVER files
	OPTIONS (program :'program', format 'csv');
SELECT differences('numbers', 'far', NULL::bigint);
DROP FOREIGN TABLE far;
CREATE FOREIGN TABLE piped (source int, gone int, target int) SERVER files
	OPTIONS (program 'echo 1,2; echo 2,3; echo 5,6', format 'csv');
ALTER FOREIGN TABLE piped DROP gone;
SELECT * FROM dg_msf('piped') ORDER BY source;
ALTER FOREIGN TABLE piped OPTIONS (SET program 'echo 1,2; exit 3');
\set VERBOSITY sqlstate
SELECT dg_component_count('piped');
\set VERBOSITY default

-- The default graph may be a view, though never by itself.
SET dyngraph.graph = number_view;
SELECT dg_connected(1, 21), dg_component_count(), dg_verify();
SELECT dg_connected(NULL::bigint, 1) IS NULL AS unknown;

-- What needs an index.
SELECT dg_prewarm();
RESET dyngraph.graph;
\set VERBOSITY terse
SELECT dg_evict('"Word view"');
SELECT dg_lock('number_view');
SELECT dg_add_constraint('piped', 'acyclic');
\set VERBOSITY default
SELECT graph FROM dg_graphs ORDER BY graph::text;
DROP EXTENSION file_fdw CASCADE;

-- The rules for columns and values are those of an index.
\set SHOW_CONTEXT never
CREATE FUNCTION try(query text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	weight float8;
BEGIN
	EXECUTE 'CREATE VIEW tried AS ' || query;
	weight := dg_msf_weight('tried');
	DROP VIEW tried;
	RETURN weight;
END $$;
CREATE DOMAIN positive AS int CHECK (VALUE > 0);
SELECT try('SELECT 1::positive AS source, 2::smallint AS target, 3::positive AS cost');
SELECT try('SELECT 1 AS source, 2 AS target WHERE false');
SELECT try('SELECT i AS source, i + 1 AS target FROM generate_series(1, 1000) i');
SELECT try('SELECT 1 AS source, 2 AS "Target"');
SELECT try('SELECT 1.5 AS source, 2 AS target');
SELECT try('SELECT 1 AS source, ''a'' AS target');
SELECT try('SELECT 1 AS source, 2 AS target, ''a'' AS id');
SELECT try('SELECT 1 AS source, 2 AS target, NULL::int AS weight');
SELECT try('SELECT ''a'' AS source, ''b'' AS target, ''NaN''::real AS weight');
SELECT try('SELECT 1 AS source, 2 AS target, 1e400 AS cost');
SELECT try('SELECT repeat(''a'', 5000) AS source, ''b'' AS target');
SELECT * FROM dg_msf('uuid_view');
SELECT dg_is_bridge(1, 2, 'number_view'), dg_connected_without(1, 2, '{{1,99}}', 'number_view');
CREATE VIEW plain AS SELECT source, target FROM numbers;
SELECT * FROM dg_colored_msf('{1}', '{1}', 'plain');

-- A table with inheritance children is no graph, but a view of it is.
CREATE TABLE parent AS SELECT 1 AS source, 2 AS target;
CREATE TABLE child () INHERITS (parent);
INSERT INTO child VALUES (2, 3);
SELECT try('TABLE parent');
DROP TABLE child, parent;

-- A view may ask about other graphs, but not about itself.
CREATE VIEW forest AS SELECT * FROM dg_msf('number_view');
SELECT dg_is_acyclic('forest'), dg_msf_weight('forest') = dg_msf_weight('numbers') AS same;
CREATE OR REPLACE VIEW forest AS SELECT * FROM dg_msf('forest');
SELECT dg_is_acyclic('forest');

-- The memory limit, and a cancel.
CREATE VIEW endless AS SELECT i AS source, i + 1 AS target
FROM (SELECT generate_series(1, 2000000000)) s (i);
SET dyngraph.memory_limit = '1MB';
\set VERBOSITY terse
SELECT dg_component_count('endless');
RESET dyngraph.memory_limit;
SET statement_timeout = '50ms';
SELECT dg_component_count('endless');
RESET statement_timeout;
\set VERBOSITY default

DROP VIEW calls, number_view, uuid_view, plain, forest, endless;
DROP MATERIALIZED VIEW "Word view";
DROP FUNCTION differences, try;
DROP TABLE numbers, words, uuids;
DROP DOMAIN positive;
