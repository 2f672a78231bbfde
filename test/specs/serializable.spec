# Write skew: each transaction finds 1 and 4 apart, and adds an edge that joins
# them.  Nothing but the index reads the table, and one of the two must fail.

setup
{
	CREATE TABLE edges (source int, target int) PARTITION BY LIST (source);
	CREATE TABLE first PARTITION OF edges FOR VALUES IN (1);
	CREATE TABLE others PARTITION OF edges DEFAULT;
	INSERT INTO edges VALUES (1, 2), (3, 4);
	CREATE INDEX ON edges USING dyngraph (source, target);
}
setup { DO $$ BEGIN PERFORM dg_prewarm('edges'); END $$; }

teardown { DROP TABLE edges; }

session a
setup			{ BEGIN ISOLATION LEVEL SERIALIZABLE; DO $$ BEGIN PERFORM 1; END $$; }
step a_ask		{ SELECT dg_connected(1, 4, 'edges'); }
step a_insert	{ INSERT INTO edges VALUES (1, 3); }
step a_bulk		{ INSERT INTO edges SELECT 1, 3 FROM generate_series(1, 33000); }
step a_commit	{ COMMIT; }

session b
setup			{ BEGIN ISOLATION LEVEL SERIALIZABLE; DO $$ BEGIN PERFORM 1; END $$; }
step b_ask		{ SELECT dg_connected(1, 4, 'edges'); }
step b_insert	{ INSERT INTO edges VALUES (2, 4); }
step b_commit	{ COMMIT; }

session other
step o_reindex	{ REINDEX TABLE first; }
step o_check	{ SELECT dg_is_acyclic('edges'); }

# The second reads before the first writes, before it commits, and after.
permutation a_ask b_ask a_insert b_insert a_commit b_commit o_check
permutation a_ask a_insert b_ask b_insert a_commit b_commit o_check
permutation a_ask a_insert b_ask a_commit b_insert b_commit o_check
permutation a_ask a_insert a_commit b_ask b_insert b_commit o_check

# The log has only a marker for the first one's change, or no trace of it.
permutation a_ask a_bulk a_commit b_ask b_insert b_commit
permutation a_ask a_insert a_commit o_reindex b_ask b_insert b_commit o_check

# With no cycle of conflicts, both commit.
permutation a_ask a_insert b_ask a_commit b_ask b_commit o_check
permutation a_insert b_ask b_insert a_commit b_commit
