# Builds and loads, held up at a gate while others write, ask and look on.
#
# The graph is always a forest, and each edge weighs a different power of two.
# So "weight" tells which edges the index sees, and must equal the table's "sum".

setup
{
	CREATE TABLE edges (id int PRIMARY KEY, source int, target int);
	INSERT INTO edges VALUES (1, 1, 2), (2, 2, 3), (4, 3, 4);
	CREATE FUNCTION gate(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS $$
	BEGIN
		IF current_setting('regress.gated', true) = 'on' THEN
			PERFORM pg_advisory_lock_shared(1), pg_advisory_unlock_shared(1);
		END IF;
		RETURN $1;
	END $$;
	CREATE VIEW answers AS SELECT (SELECT sum(id) FROM edges) AS sum,
		dg_msf_weight('edges') AS weight;
}

teardown { DROP VIEW answers; DROP TABLE edges; DROP FUNCTION gate; }

session builder
setup				{ SET regress.gated = on; }
step b_begin		{ BEGIN; }
step b_index		{ CREATE INDEX graph ON edges USING dyngraph (gate(source), target, id); }
step b_concurrently	{ CREATE INDEX CONCURRENTLY graph ON edges USING dyngraph (gate(source), target, id); }
step b_reindex		{ REINDEX INDEX CONCURRENTLY graph; }
step b_drop			{ DROP INDEX CONCURRENTLY graph; }
step b_ask			{ TABLE answers; }
step b_commit		{ COMMIT; }
step b_rollback		{ ROLLBACK; }

session writer
step w_begin	{ BEGIN; }
step w_change	{ DELETE FROM edges WHERE id = 2; INSERT INTO edges VALUES (8, 4, 5); }
step w_more		{ DELETE FROM edges WHERE id = 1; INSERT INTO edges VALUES (16, 5, 6); }
step w_last		{ DELETE FROM edges WHERE id = 4; }
step w_index	{ CREATE INDEX second ON edges USING dyngraph (source, target, id); }
step w_second	{ SELECT dg_msf_weight('second'); }
step w_ask		{ TABLE answers; }
step w_commit	{ COMMIT; }

session keeper
step k_shut		{ DO $$ BEGIN PERFORM pg_advisory_lock(1); END $$; }
step k_open		{ DO $$ BEGIN PERFORM pg_advisory_unlock(1); END $$; }
step k_progress	{ SELECT command, phase, blocks_total FROM pg_stat_progress_create_index WHERE relid = 'edges'::regclass; }
step k_waiters	{ SELECT classid::regclass AS graph, granted FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 25703 ORDER BY 2; }
step k_loads	{ SELECT loads FROM dg_graphs WHERE edge_table = 'edges'::regclass; }
step k_triggers	{ SELECT count(*) FROM pg_trigger WHERE tgrelid = 'edges'::regclass; }

permutation k_shut b_index k_progress k_open b_ask

# A writer that knows nothing of the trigger goes on after the scan.
permutation k_shut b_concurrently w_begin w_change k_open w_more w_commit b_ask w_last w_ask k_loads

# A writer has changes for the old index, and asks while the new one is built.
permutation b_index w_ask k_shut b_reindex w_begin w_change w_ask k_open w_more w_ask w_commit b_ask w_last w_ask

permutation b_index w_ask w_begin w_change b_drop w_more w_commit w_last k_triggers

# Two builds at once leave one trigger, whatever becomes of the first.
permutation b_begin b_index w_index b_commit w_second w_change w_second k_triggers
permutation b_begin b_index w_index b_rollback w_second w_change w_second k_triggers

# The second to ask waits for the first one's load, and does not repeat it.
permutation b_index k_shut b_ask w_ask(b_ask) k_waiters k_open k_loads
