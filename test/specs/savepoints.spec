# Rolling back to a savepoint takes changes out of the graph, even those that a
# question has put there and that another reader has seen past.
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
setup			{ BEGIN; }
step a_outer	{ SAVEPOINT outer_point; INSERT INTO edges VALUES (8, 4, 5); }
step a_inner	{ SAVEPOINT inner_point; DELETE FROM edges WHERE id IN (2, 8); }
step a_undo_inner	{ ROLLBACK TO inner_point; }
step a_keep_inner	{ RELEASE inner_point; }
step a_undo_outer	{ ROLLBACK TO outer_point; }
step a_fail		{ SAVEPOINT inner_point; INSERT INTO edges VALUES (16, 1, 6), (1, 1, 7); }
step a_ask		{ TABLE answers; }
step a_commit	{ COMMIT; }

session b
step b_delete	{ DELETE FROM edges WHERE id = 2; }
step b_ask		{ TABLE answers; }

permutation b_ask a_outer a_ask a_inner a_ask b_ask a_undo_inner a_ask a_commit b_ask
permutation b_ask a_outer a_inner a_keep_inner a_ask a_undo_outer a_ask a_commit b_ask
permutation b_ask a_outer a_inner a_keep_inner a_commit b_ask
permutation b_ask a_outer a_fail a_undo_inner a_ask a_commit b_ask

# The deletion that was undone is made by another transaction, once.
permutation b_ask a_outer a_inner a_ask b_delete a_undo_inner a_ask a_commit b_ask
