-- dg_random_spanning_tree

CREATE TABLE net (id int, source int, target int, weight float8);
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);
SELECT * FROM dg_random_spanning_tree(1, 'net');

-- A triangle with one side doubled, a bridge, a loop, and an edge apart.
INSERT INTO net VALUES (1, 1, 2, 9), (2, 2, 1, 3), (3, 2, 3, 4), (4, 3, 1, 5),
	(5, 3, 4, 1), (6, 4, 4, 1), (7, 8, 9, 1);

CREATE FUNCTION drawn(seed bigint) RETURNS int8[] LANGUAGE sql
	RETURN (SELECT array_agg(id ORDER BY id) FROM dg_random_spanning_tree(seed, 'net'));

-- Exactly its five forests occur, each a fifth of the time to within 4 sigma.
SELECT drawn(seed), abs(count(*) - 1000) < 4 * sqrt(5000 * 0.2 * 0.8) AS fair
FROM generate_series(1, 5000) seed GROUP BY 1 ORDER BY 1;
SELECT count(DISTINCT drawn(NULL)) AS unseeded FROM generate_series(1, 500);

-- The same seed and rows give the same forest, whatever their history.
CREATE TABLE earlier AS SELECT seed, drawn(seed) FROM generate_series(1, 50) seed;
WITH gone AS (DELETE FROM net RETURNING *) INSERT INTO net SELECT * FROM gone ORDER BY id DESC;
SELECT dg_evict('net');
SELECT count(*) AS differing FROM earlier WHERE drawn <> drawn(seed);

SELECT source, target FROM dg_random_spanning_tree(1, 'net', NULL::text) WHERE id = 7;

-- The recipe of the manual: how much the network depends on each edge.
SELECT id, round(count(*) / 2000.0, 1) AS share
FROM generate_series(1, 2000) seed, dg_random_spanning_tree(seed, 'net')
GROUP BY id ORDER BY id;

-- A ring, on which a plain random walk takes quadratic time.
TRUNCATE net;
INSERT INTO net SELECT i, i, i % 300000 + 1, 1 FROM generate_series(1, 300000) i;
SELECT count(DISTINCT id) FROM dg_random_spanning_tree(1, 'net');

DROP FUNCTION drawn;
DROP TABLE net, earlier;
