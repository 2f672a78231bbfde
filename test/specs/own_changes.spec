# A transaction sees its own changes, and nobody else does, although all of
# them share one graph in memory.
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

session a
step a_insert	{ BEGIN; INSERT INTO edges VALUES (8, 4, 5); }
step a_update	{ UPDATE edges SET source = 6, target = 7 WHERE id = 2; }
step a_ask		{ TABLE answers; }
step a_commit	{ COMMIT; }
step a_rollback	{ ROLLBACK; }

session b
step b_delete	{ BEGIN; DELETE FROM edges WHERE id = 4; }
step b_delete_2	{ DELETE FROM edges WHERE id = 2; }
step b_upsert	{ INSERT INTO edges VALUES (8, 1, 9) ON CONFLICT (id) DO UPDATE SET source = 1; }
step b_ask		{ TABLE answers; }
step b_commit	{ COMMIT; }

session c
step c_ask		{ TABLE answers; }
step c_loads	{ SELECT loads FROM dg_graphs WHERE graph = 'edges_source_target_id_idx'::regclass; }

permutation c_ask a_insert b_delete a_ask b_ask c_ask a_ask a_commit b_ask c_ask b_commit c_ask c_loads
permutation c_ask a_insert a_ask a_rollback c_ask a_ask c_loads

# The first load is made by a transaction with changes of its own.
permutation a_insert a_ask c_ask a_rollback c_ask
permutation a_insert a_ask a_commit c_ask

# A writer waits for a row, and then changes whichever version is left.
permutation c_ask a_insert a_update b_delete b_delete_2 a_ask a_commit b_ask c_ask b_commit c_ask
permutation c_ask a_insert a_update b_delete b_delete_2 a_rollback b_ask b_commit c_ask
permutation c_ask a_insert b_upsert a_commit c_ask
permutation c_ask a_insert b_upsert a_rollback c_ask
