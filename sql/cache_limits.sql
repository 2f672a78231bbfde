-- The log and the memory stay within their bounds.
\set ECHO none
\i sql/include/graph_state.sql
\set ECHO all
\pset tuples_only on
\pset format unaligned
CREATE TABLE churned (a text, b text) WITH (autovacuum_enabled = off);
CREATE INDEX churned_graph ON churned USING dyngraph (a, b);
CREATE PROCEDURE churn(rounds int, ask boolean) LANGUAGE plpgsql AS $$
BEGIN
	FOR i IN 1..rounds LOOP
		DELETE FROM churned;
		INSERT INTO churned VALUES (repeat('a', 3000) || i, repeat('b', 3000));
		COMMIT;
		IF ask THEN
			PERFORM dg_component_count('churned');
		END IF;
	END LOOP;
END $$;
SET synchronous_commit = off;

-- A graph that keeps up is never read again, however often the log wraps.
SELECT state('churned');
CALL churn(500, true);
SELECT state('churned');

-- One that falls behind by more than the log is.
CALL churn(10, false);
SELECT state('churned');
CALL churn(2500, false);
SELECT state('churned');

-- Even a snapshot elsewhere in the cluster cannot make it larger than this.
SELECT pg_relation_size('churned_graph') <= 32 * 1024 * 1024;
DROP TABLE churned;
DROP PROCEDURE churn;

CREATE TABLE net (a int, b int);
INSERT INTO net SELECT i, i + 1 FROM generate_series(1, 5000) i;
CREATE INDEX one ON net USING dyngraph (a, b);
CREATE INDEX two ON net USING dyngraph (a, b);
CREATE INDEX three ON net USING dyngraph (a, b);
CREATE VIEW cached AS SELECT string_agg(graph::text, ', ' ORDER BY graph) FROM dg_graphs;

-- With room for two, the least recently used one goes.
SELECT dg_connected(1, 2, 'one');
SELECT set_config('dyngraph.memory_limit', (memory_bytes * 5 / 2 / 1024)::text, false) <> ''
FROM dg_graphs;
SELECT dg_connected(1, 2, 'two');
SELECT dg_connected(1, 2, 'one');
SELECT dg_connected(1, 2, 'three');
TABLE cached;

-- A graph that grows makes room for itself.
INSERT INTO net SELECT i, i + 1 FROM generate_series(5001, 8000) i;
SELECT dg_component_size(1, 'one');
TABLE cached;

-- One that cannot fit is an error, but only for those who ask.
\set VERBOSITY terse
SET dyngraph.memory_limit = '64kB';
SELECT dg_connected(1, 2, 'two');
INSERT INTO net SELECT i, i + 1 FROM generate_series(8001, 20000) i;
SELECT dg_connected(1, 2, 'one');
RESET dyngraph.memory_limit;
SELECT state('one');

DROP VIEW cached;
DROP TABLE net;
DROP FUNCTION state;
