-- All calls of a statement see one matching, wherever the graph goes meanwhile.
--
-- An even ring has two perfect matchings, and deleting a matched edge forces
-- the other one.  flip() does that between two rows of a statement.
CREATE TABLE ring (source text, target text);
INSERT INTO ring SELECT i, i % 8 + 1 FROM generate_series(1, 8) i;
CREATE INDEX ON ring USING dyngraph (source, target);

CREATE FUNCTION flip() RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
	mate text := dg_mate('1', 'ring');
BEGIN
	DELETE FROM ring WHERE ARRAY[source, target] <@ ARRAY['1', mate];
	PERFORM dg_mate('1', 'ring');
	INSERT INTO ring VALUES ('1', mate);
	RETURN dg_mate('1', 'ring') <> mate;
END $$;

-- Its call site does not outlive a row.
CREATE FUNCTION wrapped_mate(v text) RETURNS text STABLE LANGUAGE plpgsql AS $$
DECLARE
	mate text;
BEGIN
	EXECUTE 'SELECT dg_mate($1, ''ring'')' INTO mate USING v;
	RETURN mate;
END $$;

CREATE FUNCTION mate_in_rows(v text) RETURNS text STABLE LANGUAGE sql AS $$
	SELECT CASE v WHEN source THEN target ELSE source END
	FROM dg_matching('ring', v) WHERE v IN (source, target)
$$;

-- Each vertex's mate must have that vertex as its mate.
CREATE TABLE told (way text, v text, mate text, flipped boolean);
INSERT INTO told
SELECT 'direct', v::text, dg_mate(v::text, 'ring'), flip()
FROM generate_series(1, 8) v;
INSERT INTO told
SELECT 'wrapped', v::text, wrapped_mate(v::text), flip()
FROM generate_series(1, 8) v;
INSERT INTO told
SELECT 'rows', v::text, mate_in_rows(v::text), flip()
FROM generate_series(1, 8) v;
INSERT INTO told
SELECT 'mate, then rows', v::text,
	CASE WHEN v % 2 = 1 THEN dg_mate(v::text, 'ring') ELSE mate_in_rows(v::text) END,
	flip()
FROM generate_series(1, 8) v;
INSERT INTO told
SELECT 'rows, then mate', v::text,
	CASE WHEN v % 2 = 0 THEN dg_mate(v::text, 'ring') ELSE mate_in_rows(v::text) END,
	flip()
FROM generate_series(1, 8) v;
INSERT INTO told
SELECT 'evicted', v::text, dg_mate(v::text, 'ring'),
	flip() AND dg_evict('ring') IS NOT NULL
FROM generate_series(1, 8) v;

-- More statements in between than are remembered for their own sake.
INSERT INTO told
SELECT 'crowded', v::text, wrapped_mate(v::text),
	(SELECT bool_and(flip()) FROM generate_series(v, v + 20))
FROM generate_series(1, 8) v;

-- The same for a statement inside a function.
DO $$
BEGIN
	PERFORM flip();
	INSERT INTO told
	SELECT 'nested', v::text, dg_mate(v::text, 'ring'),
		(SELECT bool_and(flip()) FROM generate_series(v, v + 20))
	FROM generate_series(1, 8) v;
END $$;

SELECT way, count(b.v) AS mutual, bool_and(a.flipped) AS flipped
FROM told a LEFT JOIN (SELECT way, mate AS v, v AS mate FROM told) b
	USING (way, v, mate)
GROUP BY way ORDER BY way;

-- A vertex that was said to be free stays free: here 3 leaves compete for 0.
CREATE TABLE star (source int, target int);
INSERT INTO star VALUES (0, 1);
CREATE INDEX ON star USING dyngraph (source, target);
SELECT dg_mate(0, 'star');
INSERT INTO star VALUES (0, 2), (0, 3);
BEGIN;
DECLARE mates CURSOR FOR SELECT v, dg_mate(v, 'star') FROM unnest('{2, 3, 0}'::int[]) v;
FETCH 2 FROM mates;
DELETE FROM star WHERE target = 1;
SELECT dg_mate(0, 'star') IN (2, 3) AS moved;
FETCH mates;
ROLLBACK;

-- Rolling back leaves the command id as it was, but not the graph.
BEGIN;
SAVEPOINT before;
DELETE FROM star WHERE target < 3;
SELECT * FROM dg_matching('star');
ROLLBACK TO before;
DELETE FROM star WHERE target > 1;
SAVEPOINT before;
INSERT INTO star VALUES (4, 5);
SELECT * FROM dg_matching('star') ORDER BY source;
ROLLBACK TO before;
SELECT * FROM dg_matching('star');

-- Few ledgers are kept, and none beyond the transaction.
SELECT bool_and(flip()) FROM generate_series(1, 100);
SELECT count(*) BETWEEN 1 AND 25 AS few FROM pg_backend_memory_contexts
WHERE name = 'dyngraph matching';
COMMIT;
SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'dyngraph matching';

DROP FUNCTION flip, wrapped_mate, mate_in_rows;
DROP TABLE ring, told, star;
