# Who waits for a rule's lock and who does not, with savepoints, deferred checks,
# dg_lock and DDL.  The graph starts as the edges (1, 2), (3, 4) and (5, 6).

setup
{
	CREATE TABLE net (source int, target int, weight int DEFAULT 1) PARTITION BY RANGE (source);
	CREATE TABLE low PARTITION OF net FOR VALUES FROM (0) TO (3);
	CREATE TABLE high PARTITION OF net FOR VALUES FROM (3) TO (10);
	CREATE TABLE spare (LIKE net);
	INSERT INTO net VALUES (1, 2), (3, 4), (5, 6);
	INSERT INTO spare VALUES (10, 1, 1), (10, 4, 1);
	CREATE INDEX graph ON net USING dyngraph (source, target, weight);
	DO $$ BEGIN PERFORM dg_add_constraint('net', 'acyclic'); END $$;
}

teardown { DROP TABLE IF EXISTS net, spare; }

session a
setup			{ BEGIN; }
step a_ser		{ SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; }
step a_ask		{ SELECT dg_component_count('net'); }
step a_defer	{ SET CONSTRAINTS ALL DEFERRED; }
step a_check	{ SET CONSTRAINTS ALL IMMEDIATE; }
step a_save		{ SAVEPOINT s; }
step a_undo		{ ROLLBACK TO s; }
step a_insert	{ INSERT INTO net VALUES (2, 3); }
step a_delete	{ DELETE FROM net WHERE source = 1; }
step a_lock		{ SELECT dg_lock('net'); }
step a_attach	{ ALTER TABLE net ATTACH PARTITION spare FOR VALUES FROM (10) TO (20); }
step a_commit	{ COMMIT; }

session b
step b_rc		{ BEGIN; }
step b_rr		{ BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT dg_component_count('net'); }
step b_ser		{ BEGIN ISOLATION LEVEL SERIALIZABLE; SELECT dg_component_count('net'); }
step b_insert	{ INSERT INTO net VALUES (4, 1); }
step b_half		{ INSERT INTO net VALUES (2, 3); }
step b_parallel	{ INSERT INTO net VALUES (2, 1); }
step b_harmless	{ UPDATE net SET weight = 2 WHERE source = 3; DELETE FROM net WHERE source = 5; }
step b_lock		{ SELECT dg_lock('graph'); }
step b_ask		{ SELECT dg_component_count('net'); }
step b_vacuum	{ VACUUM ANALYZE net; }
step b_add		{ SELECT dg_add_constraint('net', 'connected'); }
step b_reindex	{ REINDEX INDEX CONCURRENTLY graph; }
step b_rename	{ ALTER INDEX graph RENAME TO renamed; }
step b_commit	{ COMMIT; }

session c
step c_insert	{ INSERT INTO net VALUES (4, 1); }

# Readers, harmless changes and VACUUM do not wait.
permutation a_insert b_ask b_harmless b_vacuum a_commit

# Under SERIALIZABLE a check is no read that could fail them; a question still is.
permutation a_ser b_ser a_insert b_harmless a_commit b_commit
permutation a_ser b_ser a_insert a_ask b_harmless a_commit b_commit

# Nobody relies on a deletion until it has committed; then an old snapshot may.
permutation a_delete b_parallel a_commit b_parallel
permutation b_rr a_delete a_commit b_parallel b_ask b_commit b_ask

# A rollback releases the lock, and a deferred check that it undid runs again.
permutation a_save a_insert b_insert a_undo a_insert a_commit
permutation a_defer a_insert a_save a_check b_insert a_undo a_commit

# A deferred check takes the lock only at the end.
permutation a_defer a_insert b_rr b_insert a_commit b_commit

# dg_lock is the same lock.  It fails a snapshot only if the graph has changed.
permutation a_lock b_insert a_commit
permutation b_rc a_insert b_lock a_commit b_ask b_commit
permutation b_rr a_insert b_lock a_commit b_commit
permutation b_ser a_delete a_commit b_lock b_commit
permutation b_rr a_save a_insert b_lock a_undo a_commit b_lock b_commit

# A new rule waits for writers, and sees their rows whatever its snapshot.
permutation b_rr a_insert b_add a_commit b_commit

# A partition arrives while a writer waits, and the other way round.
permutation b_rr a_attach b_half a_commit b_commit
permutation b_rc b_half a_attach b_commit a_commit

# The index is replaced, or renamed, between two writers.
permutation a_insert b_reindex a_commit c_insert
permutation a_insert b_rename a_commit c_insert
