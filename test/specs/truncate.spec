# TRUNCATE empties the graph as it does the table: for its own transaction at
# once, for the others at commit, and for older snapshots too.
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
	CREATE VIEW plain AS SELECT source, target, id AS weight FROM edges;
}

teardown { DROP VIEW answers, plain; DROP TABLE edges; }

session writer
step w_begin	{ BEGIN; INSERT INTO edges VALUES (8, 4, 5); SAVEPOINT full_table; }
step w_truncate	{ TRUNCATE edges; }
step w_insert	{ INSERT INTO edges VALUES (16, 1, 6); }
step w_rewrite	{ ALTER TABLE edges ADD noise float8 DEFAULT random(); }
step w_cluster	{ CLUSTER edges USING edges_pkey; }
step w_undo		{ ROLLBACK TO full_table; }
step w_ask		{ TABLE answers; }
step w_commit	{ COMMIT; }
step w_rollback	{ ROLLBACK; }

session reader
step r_begin	{ BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step r_ask		{ TABLE answers; }
step r_weight	{ SELECT dg_msf_weight('edges'); }
step r_view		{ SELECT dg_msf_weight('plain'); }
step r_commit	{ COMMIT; }

permutation r_ask w_begin w_truncate w_ask w_insert w_ask r_ask w_commit r_weight
permutation r_ask w_begin w_truncate w_insert w_ask r_weight w_rollback r_ask
permutation r_ask w_begin w_truncate w_insert w_ask w_undo w_ask w_commit r_ask
permutation r_ask r_begin w_truncate w_insert r_ask w_ask r_ask r_commit r_ask

# A question keeps TRUNCATE out until its transaction ends, as a SELECT does.
permutation r_begin r_weight w_truncate r_weight r_commit r_ask

# A question that waited for the table sees the new rows, as a SELECT does.
permutation w_begin w_truncate w_insert r_weight w_commit

# So does one about a view, but only if the rows of its own snapshot are gone.
permutation w_begin w_truncate w_insert r_view w_commit
permutation w_begin w_rewrite r_view w_commit
permutation w_begin w_cluster r_view w_commit r_view
permutation r_begin w_begin w_truncate w_insert r_view w_commit r_ask r_commit
