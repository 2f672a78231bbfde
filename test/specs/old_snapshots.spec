# Readers whose snapshots differ in age take turns at one graph.
#
# The graph is always a forest, and each edge weighs a different power of two.
# So "weight" tells which edges the index sees, and must equal the table's "sum".

setup
{
	CREATE TABLE edges (id int PRIMARY KEY, source int, target int, note text);
	INSERT INTO edges VALUES (1, 1, 2), (2, 2, 3), (4, 3, 4);
	CREATE INDEX ON edges USING dyngraph (source, target, id);
	CREATE VIEW answers AS SELECT (SELECT sum(id) FROM edges) AS sum,
		dg_msf_weight('edges') AS weight, dg_component_size(1, 'edges') AS size;
}

teardown { DROP VIEW answers; DROP TABLE edges; }

session writer
step w_insert	{ INSERT INTO edges VALUES (8, 4, 5); }
step w_delete	{ DELETE FROM edges WHERE id = 2; }
step w_hot		{ UPDATE edges SET note = 'seen'; }
step w_vacuum	{ VACUUM edges; }
step w_evict	{ DO $$ BEGIN PERFORM dg_evict('edges'); END $$; }
step w_ask		{ TABLE answers; }
step w_loads	{ SELECT loads FROM dg_graphs WHERE graph = 'edges_source_target_id_idx'::regclass; }

session slow
step s_insert	{ BEGIN; INSERT INTO edges VALUES (16, 1, 6); }
step s_commit	{ COMMIT; }

session older
step o_begin	{ BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step o_insert	{ INSERT INTO edges VALUES (32, 1, 7); }
step o_ask		{ TABLE answers; }
step o_commit	{ COMMIT; }

session newer
step n_begin	{ BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step n_ask		{ TABLE answers; }
step n_commit	{ COMMIT; }

permutation w_ask o_begin w_insert n_begin w_hot w_delete w_vacuum w_ask o_ask n_ask w_ask o_ask o_commit n_commit w_loads

# An old snapshot with a change of its own on top.
permutation w_ask o_begin w_delete o_insert o_ask w_ask o_commit w_ask w_loads

# Transactions commit in another order than they began.
permutation w_ask s_insert w_insert o_begin s_commit w_ask o_ask o_commit w_loads

# The graph is loaded under an old snapshot, and then under a new one.
permutation o_begin w_insert w_delete o_ask w_ask o_ask o_commit
permutation o_begin w_insert w_delete w_ask o_ask w_evict o_ask w_ask o_commit
