-- WITH (epsilon = e)

CREATE TABLE probes (id int, source int, target int, latency float8, medium int);
INSERT INTO probes VALUES (1, 1, 2, 7.5), (2, 1, 3, 6), (3, 2, 3, 4), (4, 3, 4, 0), (5, 3, 4, 0.001);
CREATE INDEX rough ON probes USING dyngraph (source, target, latency, medium) INCLUDE (id)
	WITH (epsilon = 1);

-- 4, 6 and 7.5 are of one class, so their endpoints decide.  Zero is apart.
SELECT * FROM dg_msf('probes') ORDER BY id;
SELECT dg_msf_weight('probes'), dg_bottleneck(2, 4, 'probes'), dg_verify('probes');

-- Within its class a weight moves nothing; beyond it, it does.
UPDATE probes SET latency = 5 WHERE id = 1;
SELECT array_agg(id ORDER BY id), dg_msf_weight('probes'), dg_verify('probes') FROM dg_msf('probes');
BEGIN;
UPDATE probes SET latency = 8 WHERE id = 1;
SELECT array_agg(id ORDER BY id), dg_msf_weight('probes'), dg_verify('probes') FROM dg_msf('probes');
ROLLBACK;
SELECT dg_msf_weight('probes');
SELECT loads FROM dg_graphs WHERE graph = 'rough'::regclass;

-- ALTER INDEX takes effect, and is undone by a rollback.
BEGIN;
ALTER INDEX rough RESET (epsilon);
SELECT dg_msf_weight('probes');
ROLLBACK;
SELECT dg_msf_weight('probes');
ALTER INDEX rough SET (epsilon = 0.01);
SELECT dg_msf_weight('probes'), dg_verify('probes');

-- What needs the true order is refused.
SELECT * FROM dg_clusters(5, 'probes');
SELECT * FROM dg_best_swap('probes');
SELECT * FROM dg_k_smallest_trees(2, 'probes');
SELECT * FROM dg_k_smallest_tree_edges(2, 'probes');
SELECT * FROM dg_colored_msf('{}', '{}', 'probes');
SELECT dg_prewarm('probes', '{swaps}');
ALTER INDEX rough SET (epsilon = 0);
ALTER INDEX rough SET (epsilon = -1);
ALTER INDEX rough SET (epsilon = 'NaN');

-- Negative weights, also those from before the parameter was set.
INSERT INTO probes VALUES (6, 4, 5, -1);
ALTER INDEX rough RESET (epsilon);
INSERT INTO probes VALUES (6, 4, 5, -1);
CREATE INDEX ON probes USING dyngraph (source, target, latency) WITH (epsilon = 1);
ALTER INDEX rough SET (epsilon = 0.25);
SELECT dg_msf_weight('probes');
DELETE FROM probes WHERE id = 6;
SELECT dg_msf_weight('probes');

-- Under jitter, with twins, the forest stays within 1 + e of the minimum.
TRUNCATE probes;
INSERT INTO probes SELECT i % 7, i % 23, i * i % 19, i % 11 + 1 FROM generate_series(1, 900) i;
CREATE INDEX exact ON probes USING dyngraph (source, target, latency);
DO $$
BEGIN
	FOR round IN 1..40 LOOP
		UPDATE probes SET latency = latency * (0.9 + hashint4(source * round + target) % 100 / 1000.0 + 0.1)
		WHERE (source + id + round) % 3 = 0;
		ASSERT dg_msf_weight('rough') BETWEEN dg_msf_weight('exact') AND 1.25 * dg_msf_weight('exact');
		ASSERT dg_verify('rough');
		COMMIT;
	END LOOP;
END $$;
SELECT dg_msf_weight('rough') > dg_msf_weight('exact') AS differs;

DROP TABLE probes;
