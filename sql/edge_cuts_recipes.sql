-- The recipes of docs/edge-cuts.md.
CREATE TABLE links (id serial PRIMARY KEY, a integer, b integer, km float8);
INSERT INTO links (a, b, km) VALUES
  (1, 2, 3), (1, 3, 4), (1, 4, 2), (2, 3, 5), (2, 4, 6), (3, 4, 1),
  (5, 6, 2), (5, 7, 3), (5, 8, 4), (6, 7, 1), (6, 8, 5), (7, 8, 6),
  (1, 5, 90), (2, 6, 95), (3, 4, 9);
CREATE INDEX ON links USING dyngraph (a, b, km) INCLUDE (id);
SELECT dg_is_k_edge_connected(3, 'links');
SELECT l.* FROM dg_min_cut('links') JOIN links l USING (id) ORDER BY id;
SELECT array_agg(vertex ORDER BY vertex) FROM dg_k_edge_components(3, 'links') GROUP BY component ORDER BY 1;
SELECT site, (SELECT count(*) FROM dg_min_cut_between(1, site, 'links')) AS routes
FROM generate_series(2, 8) site;
BEGIN;
INSERT INTO links (a, b, km) VALUES (3, 7, 99);
SELECT dg_is_k_edge_connected(3, 'links');
ROLLBACK;
SELECT id FROM links EXCEPT SELECT id FROM dg_certificate(2, 'links') ORDER BY id;
DROP TABLE links;
