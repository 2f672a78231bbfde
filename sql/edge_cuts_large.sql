-- Every function answers on a path of 2,000,000 vertices, and on its ring.
CREATE UNLOGGED TABLE net AS
SELECT i AS source, i + 1 AS target FROM generate_series(1, 1999999) i;
CREATE INDEX ON net USING dyngraph (source, target);
SELECT dg_is_k_edge_connected(1), dg_k_edge(2, 1999999, 1), count(*) FROM dg_min_cut();
SELECT count(*) FROM dg_min_cut_between(2, 1999999);
INSERT INTO net VALUES (1, 2000000);
SELECT dg_is_k_edge_connected(3), count(*) FROM dg_min_cut();
SELECT count(*), max(component) FROM dg_k_edge_components(2);
SELECT count(*), max(forest) FROM dg_forest_decomposition(2);
DELETE FROM net WHERE source = 1000000;
SELECT count(*) FROM dg_certificate(2);
DROP TABLE net;

-- A torus of 300 by 300, where contraction gives way to flows.
CREATE UNLOGGED TABLE net AS
SELECT 300 * x + y AS source, 300 * ((x + d) % 300) + (y + 1 - d) % 300 AS target
FROM generate_series(0, 299) x, generate_series(0, 299) y, generate_series(0, 1) d;
CREATE INDEX ON net USING dyngraph (source, target);
SELECT dg_is_k_edge_connected(1);

-- A cancel costs neither the graph nor the next answer.
SET statement_timeout = '10ms';
SELECT dg_is_k_edge_connected(4) UNION ALL SELECT pg_sleep(9) IS NULL;
SELECT count(*) FROM dg_k_edge_components(4) UNION ALL SELECT 0 FROM pg_sleep(9);
RESET statement_timeout;
SELECT dg_is_k_edge_connected(4), dg_is_k_edge_connected(5);

-- Many pairs: the flows give way to the classes.
DELETE FROM net WHERE source = 0;
SELECT count(*) FILTER (WHERE dg_k_edge(45150, v, 4)) FROM generate_series(0, 89999) v;
SELECT vertex FROM dg_k_edge_components(4) WHERE component <> 2 ORDER BY vertex;
SELECT dg_verify(), loads FROM dg_graphs WHERE edge_table = 'net'::regclass;
DROP TABLE net;
