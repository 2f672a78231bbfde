CREATE TABLE links (id int, source int, target int, weight float8 DEFAULT 1);
CREATE INDEX ON links USING dyngraph (source, target, weight) INCLUDE (id);
CREATE VIEW classes AS
SELECT class, array_agg(vertex ORDER BY vertex) AS vertices
FROM dg_gallai_edmonds('links') GROUP BY class ORDER BY class;

-- No edges, and then only a self-loop.
SELECT dg_matching_size(), dg_mate(1), dg_mate(NULL::bigint);
SELECT * FROM dg_matching();
TABLE classes;
INSERT INTO links VALUES (0, 1, 1);
SELECT dg_matching_size(), dg_mate(1);
SELECT * FROM dg_matching();
TABLE classes;

-- A cycle of five with a tail has one perfect matching.
INSERT INTO links VALUES (1, 1, 2), (2, 2, 3), (3, 3, 4), (4, 5, 4), (5, 5, 1),
	(6, 3, 6);
SELECT dg_matching_size();
SELECT * FROM dg_matching() ORDER BY id;
SELECT v, dg_mate(v) FROM generate_series(1, 7) v;
TABLE classes;

-- Of parallel edges, the first in edge order is shown.
INSERT INTO links VALUES (7, 2, 1, 0.5), (8, 1, 2, 9);
SELECT * FROM dg_matching() ORDER BY id;
DELETE FROM links WHERE id IN (1, 7);
SELECT * FROM dg_matching() ORDER BY id;

-- Without the tail, any vertex of the blossom can be left out.
DELETE FROM links WHERE id = 6;
SELECT dg_matching_size(), dg_mate(6);
TABLE classes;

-- Two tails at one vertex compete for it.
BEGIN;
INSERT INTO links VALUES (9, 3, 6), (10, 3, 7);
SELECT dg_matching_size(), dg_mate(3) IN (6, 7) AS takes_a_tail, dg_verify();
TABLE classes;
ROLLBACK;
SELECT dg_matching_size(), dg_verify();
SELECT layers, loads FROM dg_graphs WHERE edge_table = 'links'::regclass;

-- Every answer against its definition, on small multigraphs that keep changing.
-- A row of "matchings" is the set of vertices that some matching covers.
CREATE VIEW is_right AS
WITH RECURSIVE matchings (covered, size) AS (
	SELECT 0, 0
	UNION
	SELECT covered | (1 << source) | (1 << target), size + 1
	FROM matchings, links
	WHERE source <> target AND covered & ((1 << source) | (1 << target)) = 0
), maximum AS (
	SELECT * FROM matchings WHERE size = (SELECT max(size) FROM matchings)
), ends (v, w) AS (
	SELECT source, target FROM links UNION SELECT target, source FROM links
), missed AS (
	SELECT v FROM ends, maximum WHERE covered & (1 << v) = 0
), expected AS (
	SELECT v, CASE WHEN v IN (TABLE missed) THEN 'D'
		WHEN bool_or(w IN (TABLE missed)) THEN 'A' ELSE 'C' END AS class
	FROM ends GROUP BY v
)
SELECT dg_matching_size('links') = (SELECT max(size) FROM maximum) AS size,
	(SELECT coalesce(sum((1 << l.source) + (1 << l.target)), 0)
	 FROM dg_matching('links') JOIN links l USING (id, source, target))
		IN (SELECT covered FROM maximum) AS matching,
	NOT EXISTS (SELECT FROM expected WHERE dg_mate(v, 'links') IS DISTINCT FROM
		(SELECT source + target - v FROM dg_matching('links')
		 WHERE v IN (source, target))) AS mates,
	NOT EXISTS (SELECT FROM expected e
		FULL JOIN dg_gallai_edmonds('links') g ON vertex = v
		WHERE e.class IS DISTINCT FROM g.class) AS classes;
CREATE TABLE outcomes AS TABLE is_right;
DO $$
BEGIN
	PERFORM setseed(0.7);
	FOR i IN 11..309 LOOP
		IF random() * (5 + i % 100 / 4) > (SELECT count(*) FROM links) THEN
			INSERT INTO links VALUES (i, random() * 9, random() * 9);
		ELSE
			DELETE FROM links
			WHERE id = (SELECT id FROM links ORDER BY random() LIMIT 1);
		END IF;
		INSERT INTO outcomes TABLE is_right;
		COMMIT;
	END LOOP;
END $$;
SELECT *, count(*) FROM outcomes GROUP BY 1, 2, 3, 4;
SELECT loads, dg_verify() FROM dg_graphs WHERE edge_table = 'links'::regclass;

-- Other types of vertex.
CREATE TABLE named (a text, b text);
INSERT INTO named VALUES ('', 'bee'), ('bee', 'dog'), ('dog', 'eel'), ('dog', 'fox');
CREATE INDEX ON named USING dyngraph (a, b);
SELECT dg_mate('', 'named'), dg_mate('bee', 'named') = '' AS empty,
	dg_mate('gnu', 'named'), dg_matching_size('named');
SELECT * FROM dg_matching('named', NULL::text) WHERE target = 'bee';
SELECT * FROM dg_gallai_edmonds('named', NULL::varchar) ORDER BY vertex;
CREATE TABLE tagged AS SELECT md5('a')::uuid AS a, md5('b')::uuid AS b;
CREATE INDEX ON tagged USING dyngraph (a, b);
SELECT dg_mate(a, 'tagged') = b AS by_uuid,
	dg_mate(b::text, 'tagged') = a::text AS by_text
FROM tagged;
SELECT * FROM dg_matching('tagged', NULL::uuid);

-- Errors.
SELECT * FROM dg_matching('named');
SELECT * FROM dg_gallai_edmonds('tagged');
SELECT dg_mate(1, 'tagged');
SELECT dg_mate('one', 'links');

DROP VIEW classes, is_right;
DROP TABLE links, outcomes, named, tagged;
