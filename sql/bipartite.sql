-- A square, and a single edge.
CREATE TABLE net (id int, source int, target int, weight float8);
INSERT INTO net VALUES (1, 2, 1, 1), (2, 2, 3, 2), (3, 4, 3, 3), (4, 4, 1, 4),
	(5, 8, 7, 5);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);
CREATE VIEW sides AS
SELECT u, v, dg_same_side(u, v, 'net')
FROM (VALUES (1, 3), (1, 2), (4, 4), (7, 8), (1, 7), (1, 99), (99, 99),
	(1, NULL)) pair (u, v);

-- Which odd cycle is shown may vary, so show what must hold of it.
CREATE VIEW odd_cycle AS
WITH c AS (SELECT * FROM dg_odd_cycle('net'))
SELECT array_agg(c.id ORDER BY c.id) AS ids, bool_and(c.target = next.source) AS closed
FROM c JOIN c next ON next.seq = c.seq % (SELECT count(*) FROM c) + 1;

SELECT dg_is_bipartite();
TABLE sides;
SELECT * FROM dg_bipartition() ORDER BY vertex;
SELECT * FROM dg_odd_cycle();

-- An odd cycle spoils only its own component.
UPDATE net SET source = 3 WHERE id = 4;
SELECT dg_is_bipartite();
TABLE sides;
SELECT * FROM dg_bipartition() ORDER BY vertex;
TABLE odd_cycle;

-- Sides are counted from the smallest vertex, whichever that is now.
DELETE FROM net WHERE target = 1;
SELECT dg_is_bipartite();
SELECT * FROM dg_bipartition() ORDER BY vertex;

-- Parallel edges make an even cycle, and a self-loop an odd one.
INSERT INTO net VALUES (6, 7, 8, 6);
SELECT dg_is_bipartite();
INSERT INTO net VALUES (7, 8, 8, 7);
SELECT dg_is_bipartite(), dg_same_side(7, 8);
SELECT * FROM dg_odd_cycle();

DROP VIEW sides, odd_cycle;
DROP TABLE net;
