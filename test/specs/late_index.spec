# A snapshot that is older than the index sees rows whose deletion the index
# never heard of.  What it loads must serve no one else.
#
# The graph is always a forest, and each edge weighs a different power of two.
# So "weight" tells which edges the index sees, and must equal the table's "sum".

setup
{
	CREATE TABLE edges (id int PRIMARY KEY, source int, target int, note text);
	INSERT INTO edges VALUES (1, 1, 2), (2, 2, 3), (4, 3, 4);
	CREATE VIEW answers AS SELECT (SELECT sum(id) FROM edges) AS sum,
		dg_msf_weight('edges') AS weight, dg_component_size(1, 'edges') AS size;
}

teardown { DROP VIEW answers; DROP TABLE edges; }

session writer
step w_change	{ DELETE FROM edges WHERE id = 2; INSERT INTO edges VALUES (8, 4, 5); }
step w_hot		{ UPDATE edges SET source = 5 WHERE id = 4; }
step w_index	{ CREATE INDEX graph ON edges USING dyngraph (source, target, id); }
step w_reindex	{ REINDEX INDEX graph; }
step w_insert	{ INSERT INTO edges VALUES (16, 1, 6); }
step w_begin	{ BEGIN; }
step w_ask		{ TABLE answers; }
step w_commit	{ COMMIT; }

session reader
step r_begin	{ BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step r_insert	{ INSERT INTO edges VALUES (32, 1, 7); }
step r_ask		{ TABLE answers; }
step r_commit	{ COMMIT; }

permutation r_begin w_change w_index r_ask w_ask w_insert r_ask r_commit r_ask
permutation r_begin w_change w_index w_ask r_ask r_insert r_ask w_ask r_commit w_ask

# Before the index, changing an endpoint is a HOT update.
permutation r_begin w_hot w_index w_ask r_ask r_commit r_ask

permutation w_index w_ask r_begin w_change w_reindex r_ask w_ask r_commit r_ask

# The transaction that builds the index changes rows before and after.
permutation r_begin w_begin w_change w_index w_ask w_insert w_ask w_commit r_ask r_commit r_ask
