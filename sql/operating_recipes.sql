-- The commands of docs/operating.md.
CREATE TABLE links (source int, target int) PARTITION BY LIST (source);
CREATE TABLE north PARTITION OF links DEFAULT;
CREATE INDEX links_graph ON ONLY links USING dyngraph (source, target);
CREATE INDEX CONCURRENTLY north_graph ON north USING dyngraph (source, target);
ALTER INDEX links_graph ATTACH PARTITION north_graph;
INSERT INTO links VALUES (1, 2), (2, 3);
SELECT dg_prewarm('links', '{connectivity, msf}');
SELECT graph, edges, layers, pg_size_pretty(memory_bytes) <> '' AS sized, loads FROM dg_graphs;
DROP TABLE links;
