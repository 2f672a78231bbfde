-- Every function answers on a path of 2,000,000 vertices.
CREATE UNLOGGED TABLE net AS
SELECT i AS source, i + 1 AS target FROM generate_series(1, 1999999) i;
CREATE INDEX ON net USING dyngraph (source, target);

SELECT dg_connected(1, 2000000), dg_component(2000000), dg_component_size(7),
	dg_component_count(), dg_is_acyclic();
SELECT count(*) FROM dg_component_members(7);
SELECT count(*), max(component) FROM dg_components();
SELECT dg_is_bipartite(), dg_same_side(1, 2000000);
SELECT count(*), sum(side) FROM dg_bipartition();
SELECT count(*), dg_msf_weight(), dg_in_msf(5, 6), dg_bottleneck(1, 2000000) FROM dg_msf();
SELECT count(*), bool_and(source = 2000001 - seq) FROM dg_path(2000000, 1);
SELECT count(*), max(component) FROM dg_clusters(1);
SELECT count(*), dg_two_edge(1, 2000000), dg_is_bridge(5, 6) FROM dg_bridges();

-- And on the odd ring that most of it closes into.
INSERT INTO net VALUES (1, 1999999);
SELECT count(*), dg_is_bipartite() FROM dg_odd_cycle();
SELECT source, target, dg_two_edge(1, 1000000) FROM dg_bridges();
SELECT * FROM dg_replacement(1000000, 1000001);
SELECT increase FROM dg_best_swap();
SELECT rank, weight FROM dg_k_smallest_trees(3);
SELECT count(*) FROM dg_k_smallest_tree_edges(1);

DELETE FROM net WHERE source IN (500000, 1500000);
SELECT dg_component(1000000), dg_component_size(1000000), dg_msf_weight(), dg_verify();

DROP TABLE net;
