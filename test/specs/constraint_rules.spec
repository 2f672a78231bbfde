# For each rule, two changes that break it only together.  At each isolation
# level the second waits, and fails; and then it succeeds if the first does not.
# The snapshot of the second always predates its wait.

setup
{
	CREATE FUNCTION pg_temp.ruled(name text, rule text, edges text) RETURNS void
	LANGUAGE plpgsql AS $$
	BEGIN
		EXECUTE format('CREATE TABLE %1$I (source, target) AS VALUES %2$s;
			CREATE INDEX ON %1$I USING dyngraph (source, target)', name, edges);
		PERFORM dg_add_constraint(name::regclass, rule);
	END $$;
	DO $$ BEGIN PERFORM pg_temp.ruled('forest', 'acyclic', '(1, 2), (3, 4)'); END $$;
	DO $$ BEGIN PERFORM pg_temp.ruled('sides', 'bipartite', '(1, 2)'); END $$;
	DO $$ BEGIN PERFORM pg_temp.ruled('ring', 'connected', '(1, 2), (2, 3), (3, 4), (4, 1)'); END $$;
	DO $$ BEGIN PERFORM pg_temp.ruled('tree', 'tree', '(1, 2), (2, 3)'); END $$;
	DO $$ BEGIN PERFORM pg_temp.ruled('cables', '2-edge-connected', '(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)'); END $$;
	DO $$ BEGIN PERFORM pg_temp.ruled('mesh', '2-vertex-connected', '(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)'); END $$;
	DROP FUNCTION pg_temp.ruled;
}

teardown { DROP TABLE forest, sides, ring, tree, cables, mesh; }

session a
step a_rc	{ BEGIN ISOLATION LEVEL READ COMMITTED; }
step a_rr	{ BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_ser	{ BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_acyclic	{ INSERT INTO forest VALUES (2, 3); }
step a_bipartite	{ INSERT INTO sides VALUES (2, 3); }
step a_connected	{ DELETE FROM ring WHERE source = 1; }
step a_tree	{ DELETE FROM tree WHERE source = 2; }
step a_edge	{ DELETE FROM cables WHERE source = 1 AND target = 2; }
step a_vertex	{ DELETE FROM mesh WHERE source = 1 AND target = 2; }
step a_commit	{ COMMIT; }
step a_rollback	{ ROLLBACK; }

session b
step b_rc	{ BEGIN ISOLATION LEVEL READ COMMITTED; }
step b_rr	{ BEGIN ISOLATION LEVEL REPEATABLE READ; }
step b_ser	{ BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_acyclic	{ INSERT INTO forest VALUES (4, 1); }
step b_bipartite	{ INSERT INTO sides VALUES (3, 1); }
step b_connected	{ DELETE FROM ring WHERE source = 3; }
step b_tree	{ INSERT INTO tree VALUES (3, 4); }
step b_edge	{ DELETE FROM cables WHERE source = 1 AND target = 3; }
step b_vertex	{ DELETE FROM mesh WHERE source = 1 AND target = 3; }
step b_commit	{ COMMIT; }

permutation a_rc b_rc a_acyclic b_acyclic a_commit b_commit
permutation a_rr b_rr a_acyclic b_acyclic a_commit b_commit
permutation a_ser b_ser a_acyclic b_acyclic a_commit b_commit
permutation a_rc b_rc a_acyclic b_acyclic a_rollback b_commit

permutation a_rr b_rc a_bipartite b_bipartite a_commit b_commit
permutation a_ser b_rr a_bipartite b_bipartite a_commit b_commit
permutation a_rc b_ser a_bipartite b_bipartite a_commit b_commit
permutation a_rc b_rr a_bipartite b_bipartite a_rollback b_commit

permutation a_ser b_rc a_connected b_connected a_commit b_commit
permutation a_rc b_rr a_connected b_connected a_commit b_commit
permutation a_rr b_ser a_connected b_connected a_commit b_commit
permutation a_rc b_ser a_connected b_connected a_rollback b_commit

permutation a_rc b_rc a_tree b_tree a_commit b_commit
permutation a_rr b_rr a_tree b_tree a_commit b_commit
permutation a_ser b_ser a_tree b_tree a_commit b_commit
permutation a_rc b_rc a_tree b_tree a_rollback b_commit

permutation a_rr b_rc a_edge b_edge a_commit b_commit
permutation a_ser b_rr a_edge b_edge a_commit b_commit
permutation a_rc b_ser a_edge b_edge a_commit b_commit
permutation a_rc b_rr a_edge b_edge a_rollback b_commit

permutation a_ser b_rc a_vertex b_vertex a_commit b_commit
permutation a_rc b_rr a_vertex b_vertex a_commit b_commit
permutation a_rr b_ser a_vertex b_vertex a_commit b_commit
permutation a_rc b_ser a_vertex b_vertex a_rollback b_commit
