# A session remembers what a graph argument meant, and that it had the right.
# Another session's DDL must reach it before its next answer.

setup
{
	CREATE ROLE regress_dg_asker;
	CREATE TABLE edges (source int, target int, weight int);
	INSERT INTO edges VALUES (1, 2, 10), (2, 3, 20);
	CREATE INDEX graph ON edges USING dyngraph (source, target, weight);
	GRANT SELECT ON edges TO regress_dg_asker;
}

teardown { DROP TABLE edges; DROP ROLE regress_dg_asker; }

session owner
step o_begin	{ BEGIN; }
step o_drop		{ DROP INDEX graph; }
step o_create	{ CREATE INDEX unweighted ON edges USING dyngraph (source, target); }
step o_reindex	{ REINDEX INDEX CONCURRENTLY graph; }
step o_revoke	{ REVOKE SELECT ON edges FROM regress_dg_asker; }
step o_secure	{ ALTER TABLE edges ENABLE ROW LEVEL SECURITY; }
step o_child	{ CREATE TABLE child () INHERITS (edges); INSERT INTO child VALUES (3, 4, 30); }
step o_temp		{ CREATE TEMP TABLE own AS TABLE edges; CREATE INDEX ON own USING dyngraph (source, target); }
step o_discard	{ DROP TABLE own; }
step o_no_child	{ DROP TABLE child; }
step o_commit	{ COMMIT; }

session asker
setup			{ SET ROLE regress_dg_asker; }
step a_begin	{ BEGIN; }
step a_repeat	{ BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_commit	{ COMMIT; }
step a_default	{ SELECT dg_msf_weight(); }
step a_table	{ SELECT dg_msf_weight('edges'); }
step a_temp		{ SELECT dg_msf_weight(oid) FROM pg_class WHERE relname = 'own'; }
teardown		{ RESET ROLE; }

# The index is replaced, or goes, while the call waits for its lock.
permutation a_table o_begin o_drop o_create a_table o_commit
permutation a_default o_begin o_drop o_create a_default o_commit
permutation a_table o_begin o_drop a_table o_commit

permutation a_default a_table o_create a_default a_table
permutation a_default a_table o_reindex a_default a_table
permutation a_table o_revoke a_table
permutation a_table o_begin o_secure a_table o_commit
permutation o_temp a_default a_temp o_discard

# These commands wait for no reader, so no lock brings the news of them.
permutation a_begin a_table a_table o_revoke a_table a_commit
permutation a_repeat a_table a_table o_revoke a_table a_commit
permutation a_begin a_table a_table o_child a_table a_commit o_no_child
