-- Every type in every role, against recomputation, before and after changes.
\set ECHO none
\i sql/include/oracle.sql
\set ECHO all
CREATE DOMAIN node AS integer;
CREATE DOMAIN inner_node AS node;
CREATE DOMAIN code AS varchar(40) COLLATE "C";
CREATE DOMAIN token AS uuid;
CREATE DOMAIN price AS numeric(6, 2);

CREATE FUNCTION try(source_type text, target_type text, weight_type text,
	color_type text, id_type text) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	vertex text := CASE
		WHEN source_type IN ('uuid', 'token') THEN 'md5((%s)::text)'
		WHEN source_type IN ('text', 'varchar', 'code') THEN '''a long prefix '' || (%s) * 3'
		ELSE '(%s) * 1000 - 3000' END;
	fill text := format(
		'INSERT INTO net SELECT i, (%s)::%s, (%s)::%s, i * 5 %% 4 - 1, nullif(i %% 3, 0)
		FROM generate_series($1, $2) i',
		format(vertex, 'i * i % 7'), source_type, format(vertex, 'i * 3 % 8'), target_type);
BEGIN
	EXECUTE format('CREATE TABLE net (id %s, source %s, target %s, weight %s, color %s)',
		id_type, source_type, target_type, weight_type, color_type);
	EXECUTE fill USING 1, 6;
	CREATE INDEX ON net USING dyngraph (source, target, weight, color) INCLUDE (id);
	RETURN QUERY SELECT oracle.differences('net', 'SELECT id, source, target, weight FROM net');
	EXECUTE fill USING 7, 12;
	DELETE FROM net WHERE id = 2;
	UPDATE net SET weight = -2 WHERE id = 5;
	RETURN QUERY SELECT oracle.differences('net', 'SELECT id, source, target, weight FROM net');
	DROP TABLE net;
END $$;

SELECT *, ARRAY(SELECT try(source, target, weight, color, id)) AS differences
FROM (VALUES
	('smallint', 'smallint', 'smallint', 'smallint', 'smallint'),
	('integer', 'integer', 'integer', 'integer', 'integer'),
	('bigint', 'bigint', 'bigint', 'integer', 'bigint'),
	('smallint', 'bigint', 'real', 'smallint', 'bigint'),
	('bigint', 'integer', 'float8', 'integer', 'smallint'),
	('node', 'inner_node', 'price', 'node', 'node'),
	('uuid', 'uuid', 'numeric', 'integer', 'integer'),
	('token', 'uuid', 'float8', 'integer', 'integer'),
	('text', 'text', 'float8', 'integer', 'integer'),
	('varchar', 'text', 'real', 'integer', 'integer'),
	('code', 'code', 'numeric', 'integer', 'integer')
) types (source, target, weight, color, id);
DROP FUNCTION try;
DROP DOMAIN inner_node, node, code, token, price;

-- Weights are compared as double precision, so these two tie and id decides.
CREATE TABLE net (id int, source int, target int, weight numeric);
INSERT INTO net VALUES (2, 1, 2, 0.1), (1, 1, 2, 0.1000000000000000000001);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);
SELECT * FROM dg_msf();
DROP TABLE net;

-- Expressions, predicates, and several indexes on one table.
CREATE TABLE links (id int, a text, b text, km int, toll int, open boolean);
INSERT INTO links VALUES (1, 'Ann', 'bob', 1, 9, true), (2, 'BOB', 'Cy', 2, 0, true),
	(3, 'cy', 'ann', 3, 0, false), (4, 'Dee', 'ANN', 4, 1, NULL), (5, 'none', 'Dee', 1, 1, true);
CREATE INDEX folded ON links USING dyngraph (lower(a), lower(b), (km + toll)) INCLUDE (id);
CREATE INDEX usable ON links USING dyngraph (nullif(a, 'none'), b, km) WHERE open;
CREATE INDEX lengths ON links USING dyngraph (length(a), km) INCLUDE (id) WHERE toll < km;
CREATE VIEW differences AS
SELECT oracle.differences('folded', 'SELECT id, lower(a), lower(b), km + toll FROM links')
UNION ALL
SELECT oracle.differences('usable', $$SELECT NULL, nullif(a, 'none'), b, km FROM links WHERE open$$)
UNION ALL
SELECT oracle.differences('lengths', 'SELECT id, length(a), km, 1 FROM links WHERE toll < km');
SELECT * FROM dg_msf('folded', NULL::text) ORDER BY id;
TABLE differences;
UPDATE links SET open = NOT coalesce(open, false);
TABLE differences;
UPDATE links SET toll = 3 - toll, a = upper(a);
DELETE FROM links WHERE id = 3;
TABLE differences;

-- The comparison does notice a difference.
SELECT count(*) > 10 AS noticed
FROM oracle.differences('folded', 'SELECT id, lower(a), lower(b), km FROM links WHERE id > 1');

DROP VIEW differences;
DROP TABLE links;
SET client_min_messages = warning;
DROP SCHEMA oracle CASCADE;
