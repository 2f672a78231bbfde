# What a reader sees of another transaction's changes, at each isolation level.
#
# The writer cuts the path 1-2-3-4-5 between 2 and 3, and closes the triangle
# 3-4-5.  That changes every answer; the weight goes from 15 to 13.

setup
{
	CREATE TABLE edges (id int PRIMARY KEY, source int, target int, weight float8);
	INSERT INTO edges VALUES (1, 1, 2, 1), (2, 2, 3, 2), (3, 3, 4, 4), (4, 4, 5, 8);
	CREATE INDEX ON edges USING dyngraph (source, target, weight) INCLUDE (id);
	CREATE VIEW answers AS SELECT
		(SELECT string_agg(id::text, ',' ORDER BY id) FROM edges) AS rows,
		dg_connected(1, 4, 'edges') AS connected,
		dg_two_edge(3, 5, 'edges') AS two_edge,
		dg_is_bipartite('edges') AS bipartite,
		dg_msf_weight('edges') AS weight;
}

teardown { DROP VIEW answers; DROP TABLE edges; }

session writer
step w_change	{ BEGIN; DELETE FROM edges WHERE id = 2; INSERT INTO edges VALUES (5, 3, 5, 16); }
step w_commit	{ COMMIT; }
step w_rollback	{ ROLLBACK; }

session reader
step r_committed	{ BEGIN ISOLATION LEVEL READ COMMITTED; }
step r_repeatable	{ BEGIN ISOLATION LEVEL REPEATABLE READ; }
step r_serializable	{ BEGIN ISOLATION LEVEL SERIALIZABLE; }
step r_ask			{ TABLE answers; }
step r_commit		{ COMMIT; }

permutation r_committed r_ask w_change r_ask w_commit r_ask r_commit
permutation r_repeatable r_ask w_change r_ask w_commit r_ask r_commit r_ask
permutation r_serializable r_ask w_change r_ask w_commit r_ask r_commit r_ask
permutation r_ask w_change r_ask w_rollback r_ask

# The graph is first loaded while the change is under way.
permutation w_change r_ask w_commit r_ask
permutation w_change r_repeatable r_ask w_commit r_ask r_commit r_ask
