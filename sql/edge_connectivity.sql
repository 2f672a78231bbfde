-- Two triangles with a bridge between, a doubled edge, and a self-loop.
CREATE TABLE net (id serial, source int, target int);
INSERT INTO net (source, target) VALUES (1, 2), (2, 3), (3, 1), (4, 3),
	(4, 5), (5, 6), (6, 4), (6, 7), (7, 6), (7, 8), (8, 8);
CREATE INDEX net_graph ON net USING dyngraph (source, target) INCLUDE (id);

SELECT u, v, dg_two_edge(u, v), dg_is_bridge(u, v)
FROM (VALUES (1, 3), (3, 4), (4, 3), (1, 5), (4, 7), (6, 7), (7, 8), (8, 8),
	(1, 1), (1, 99), (99, 99), (1, NULL)) pair (u, v);
SELECT * FROM dg_bridges() ORDER BY id;

INSERT INTO net (source, target) VALUES (8, 1);
SELECT count(*), dg_two_edge(2, 8) FROM dg_bridges();
DELETE FROM net WHERE id = 4;
SELECT array_agg(id ORDER BY id), dg_two_edge(2, 8) FROM dg_bridges();

-- A table that stores both directions has no bridges, until it is halved.
TRUNCATE net;
INSERT INTO net (source, target) VALUES (1, 2), (2, 1), (2, 3), (3, 2);
CREATE INDEX net_once ON net USING dyngraph (source, target) WHERE source < target;
SELECT count(*) FROM dg_bridges('net_graph');
SELECT * FROM dg_bridges('net_once') ORDER BY source;

DROP TABLE net;
