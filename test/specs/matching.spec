# A statement sees one matching while another connection moves the graph.
#
# The ring has two perfect matchings.  It starts with the one that has 1-2, and
# deleting that edge leaves the shared graph with the other for good.  The
# reader's statement is a cursor, so that it can be kept waiting.

setup
{
	CREATE TABLE edges (source int, target int);
	INSERT INTO edges VALUES (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (7, 8);
	CREATE INDEX ON edges USING dyngraph (source, target);
}
setup { DO $$ BEGIN PERFORM dg_matching_size('edges'); END $$; }
setup { INSERT INTO edges VALUES (6, 1); }

teardown { DROP TABLE edges; }

session reader
step r_open
{
	BEGIN;
	DECLARE mates CURSOR FOR
	SELECT v, dg_mate(v, 'edges') FROM unnest(ARRAY[7, 1, 6, 2, 3, 4, 5]) v;
}
step r_next		{ FETCH mates; }
step r_rest		{ FETCH ALL FROM mates; }
step r_commit	{ COMMIT; }

session writer
step w_delete	{ DELETE FROM edges WHERE source = 1; }
step w_insert	{ INSERT INTO edges VALUES (1, 2); }
step w_ask		{ SELECT dg_mate(1, 'edges'); }
step w_evict	{ DO $$ BEGIN PERFORM dg_evict('edges'); END $$; }
step w_loads	{ SELECT loads, copies FROM dg_graphs WHERE edge_table = 'edges'::regclass; }

# The reader has been told 1-2, and keeps to it.  The writer is not held to it.
permutation r_open r_next r_next w_delete w_ask r_next w_insert w_ask r_rest w_loads r_commit

# It has been told only what both matchings have, and goes on with the new one.
permutation r_open r_next w_delete w_ask r_rest w_loads r_commit

# The graph that it was told from is gone.
permutation r_open r_next r_next w_delete w_evict w_ask r_rest r_commit
