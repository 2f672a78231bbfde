-- Graphs on which graph libraries tend to go wrong.
CREATE TABLE net (id serial, source bigint, target bigint, weight float8 DEFAULT 1);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);
CREATE VIEW summary AS
SELECT dg_component_count('net') AS components, dg_is_acyclic('net') AS acyclic,
	dg_is_bipartite('net') AS bipartite, dg_msf_weight('net') AS msf_weight,
	ARRAY(SELECT source || '-' || target FROM dg_msf('net') ORDER BY id) AS msf,
	ARRAY(SELECT source || '-' || target FROM dg_bridges('net') ORDER BY id) AS bridges,
	ARRAY(SELECT weight FROM dg_k_smallest_trees(10, 'net') ORDER BY rank) AS trees,
	dg_verify('net') AS verified;

-- Empty: one spanning forest, with no edges.
TABLE summary;
SELECT (SELECT count(*) FROM dg_components()) + (SELECT count(*) FROM dg_bipartition()) +
	(SELECT count(*) FROM dg_odd_cycle()) + (SELECT count(*) FROM dg_clusters(1)) +
	(SELECT count(*) FROM dg_best_swap()) + (SELECT count(*) FROM dg_k_smallest_tree_edges(3)) AS rows,
	dg_connected(1, 2), dg_connected(1, 1);

-- Parallel edges, the dearer first.
INSERT INTO net (source, target, weight) VALUES (1, 2, 9), (2, 1, 3), (2, 3, 4);
TABLE summary;
SELECT dg_two_edge(1, 2);

-- Parallel edges make distinct trees.
DELETE FROM net;
INSERT INTO net (source, target) VALUES (1, 2), (1, 2), (2, 3), (2, 3);
TABLE summary;
SELECT rank, array_agg(id ORDER BY id)
FROM dg_k_smallest_tree_edges(10) GROUP BY rank ORDER BY rank;

-- Zero and negative weights.
DELETE FROM net;
INSERT INTO net (source, target, weight) VALUES (1, 2, 0), (2, 3, -5), (1, 3, 2);
TABLE summary;

-- A weight that is no number fails the write, and changes nothing.
INSERT INTO net (source, target, weight) VALUES (4, 5, 1), (1, 2, 'NaN');
INSERT INTO net (source, target, weight) VALUES (1, 2, '-Infinity');
UPDATE net SET weight = NULL WHERE weight = 0;
TABLE summary;

-- Huge, sparse and negative vertices.
TRUNCATE net;
INSERT INTO net (source, target) VALUES (9223372036854775807, 0), (0, -9223372036854775808);
SELECT dg_component_count(), dg_component(9223372036854775807);
SELECT memory_bytes < 64 * 1024 AS small FROM dg_graphs WHERE edge_table = 'net'::regclass;

-- Disconnected, yet without a bridge.
DELETE FROM net;
INSERT INTO net (source, target) VALUES (1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4);
TABLE summary;

-- Triangles that share a vertex.
UPDATE net SET source = replace(source::text, '6', '3')::int,
	target = replace(target::text, '6', '3')::int;
SELECT dg_two_edge(1, 5);

-- A self-loop alone.
DELETE FROM net;
INSERT INTO net (source, target) VALUES (1, 1);
TABLE summary;

-- Sums do not drift, and are rounded once.
DELETE FROM net;
INSERT INTO net (source, target, weight) VALUES (1, 2, 0.1);
INSERT INTO net (source, target, weight) VALUES (2, 3, 1e17);
SELECT dg_msf_weight();
DELETE FROM net WHERE target = 3;
SELECT dg_msf_weight(), dg_msf_weight() = 0.1 AS exact;
INSERT INTO net (source, target, weight) VALUES (2, 3, 1e308), (3, 4, 1e308),
	(4, 5, -1e308), (5, 6, -1e308);
SELECT dg_msf_weight(), dg_verify();

DROP VIEW summary;
DROP TABLE net;
