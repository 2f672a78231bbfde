-- dg_best_swap as it is maintained, and rankings that outgrow memory

CREATE TABLE net (id int, source int, target int, weight float8);
INSERT INTO net SELECT i, i * i % 499, i * 7 % 503, i * i % 41 - 10
FROM generate_series(1, 1200) i;
CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id);

-- It is the step to rank 2, ties included, while its own edges keep failing.
CREATE FUNCTION churn(OUT wrong int, OUT increases int) LANGUAGE plpgsql AS $$
DECLARE
	swap record;
	seen float8[];
BEGIN
	wrong := 0;
	FOR i IN 1..400 LOOP
		SELECT * INTO STRICT swap FROM dg_best_swap();
		seen := seen || swap.increase;
		wrong := wrong + count(*) FROM dg_k_smallest_trees(2) t WHERE rank = 2 AND
			(t.removed_id, t.added_id, t.weight) <>
			(swap.removed_id, swap.added_id, dg_msf_weight() + swap.increase);
		DELETE FROM net
		WHERE id = CASE WHEN i % 2 = 0 THEN swap.removed_id ELSE swap.added_id END;
		IF i % 3 = 0 THEN
			UPDATE net SET weight = 20 - weight WHERE id = 3 * i;
		END IF;
		IF i % 50 = 0 THEN
			PERFORM dg_verify();
		END IF;
	END LOOP;
	SELECT count(DISTINCT s) INTO increases FROM unnest(seen) s;
END $$;
SELECT increase, removed_id, added_id FROM dg_best_swap();
BEGIN;
SELECT * FROM churn();
ROLLBACK;
SELECT increase, removed_id, added_id FROM dg_best_swap();
SELECT layers, loads, dg_verify() FROM dg_graphs;
DROP FUNCTION churn;

-- Rows beyond work_mem go to a temporary file.
CREATE FUNCTION spills(query text) RETURNS boolean LANGUAGE plpgsql
SET work_mem = '64kB' AS $$
DECLARE
	plan json;
BEGIN
	EXECUTE 'EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) ' || query INTO plan;
	RETURN (plan -> 0 -> 'Plan' ->> 'Temp Written Blocks')::int > 0;
END $$;
SELECT spills('SELECT * FROM dg_k_smallest_trees(10)') AS few,
	spills('SELECT * FROM dg_k_smallest_trees(5000)') AS trees,
	spills('SELECT * FROM dg_k_smallest_tree_edges(20)') AS edges;
DROP FUNCTION spills;

DROP TABLE net;
