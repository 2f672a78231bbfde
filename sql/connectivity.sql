-- A path, a triangle, a self-loop, and rows that are no edges.
CREATE TABLE net (source int, target int);
INSERT INTO net VALUES (3, 2), (2, 1), (10, 11), (11, 12), (12, 10), (20, 20),
	(30, NULL), (NULL, 1), (NULL, NULL);
CREATE INDEX ON net USING dyngraph (source, target);

SELECT u, v, dg_connected(u, v)
FROM (VALUES (1, 3), (3, 1), (1, 10), (2, 2), (20, 20), (1, 99), (98, 99),
	(99, 99), (30, 1), (1, NULL), (NULL, NULL)) pair (u, v);
SELECT v, dg_component(v), dg_component_size(v),
	ARRAY(SELECT dg_component_members(v) ORDER BY 1) AS members
FROM unnest('{3, 12, 20, 30, 99, NULL}'::int[]) v;
SELECT * FROM dg_components() ORDER BY vertex;
SELECT dg_component_count(), dg_is_acyclic();

-- Joining and splitting rename components.
INSERT INTO net VALUES (12, 3);
SELECT dg_component(11), dg_component_size(11), dg_component_count();
DELETE FROM net WHERE (source, target) = (3, 2);
SELECT dg_component(11), dg_component_size(11), dg_component_count();

-- A self-loop is a cycle, and so are two parallel edges.
DELETE FROM net WHERE source = 10;
SELECT dg_is_acyclic();
DELETE FROM net WHERE source = 20;
SELECT dg_is_acyclic(), dg_component_count();
INSERT INTO net VALUES (1, 2);
SELECT dg_is_acyclic();

DROP TABLE net;
