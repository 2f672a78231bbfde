# A rule lies dormant while its partitioned index is unfinished, as during a
# parallel restore.  No row may slip between that and the check that ends it.

setup
{
	CREATE TABLE net (source int, target int) PARTITION BY RANGE (source);
	CREATE TABLE low PARTITION OF net FOR VALUES FROM (0) TO (10);
	CREATE TABLE high PARTITION OF net FOR VALUES FROM (10) TO (20) PARTITION BY RANGE (source);
	CREATE TABLE leaf PARTITION OF high DEFAULT;
	INSERT INTO net VALUES (1, 2), (2, 11);
	CREATE INDEX graph ON ONLY net USING dyngraph (source, target);
	CREATE INDEX low_graph ON low USING dyngraph (source, target);
	CREATE INDEX high_graph ON ONLY high USING dyngraph (source, target);
	CREATE INDEX leaf_graph ON leaf USING dyngraph (source, target);
	ALTER INDEX graph ATTACH PARTITION high_graph;
}

teardown { DROP TABLE net; }

session a
step a_begin	{ BEGIN; }
step a_low		{ ALTER INDEX graph ATTACH PARTITION low_graph; }
step a_leaf		{ ALTER INDEX high_graph ATTACH PARTITION leaf_graph; }
step a_commit	{ COMMIT; }

session b
step b_begin	{ BEGIN; }
step b_rule
{
	CREATE CONSTRAINT TRIGGER forest AFTER INSERT OR UPDATE OR DELETE ON net
	FOR EACH ROW EXECUTE FUNCTION dg_enforce('acyclic', 'graph');
}
step b_cycle	{ INSERT INTO low VALUES (1, 11); }
step b_commit	{ COMMIT; }

# A writer and the last attachment, at either level and in either order.
permutation b_rule a_leaf a_begin a_low b_cycle a_commit
permutation b_rule a_low a_begin a_leaf b_cycle a_commit
permutation b_rule a_leaf b_begin b_cycle a_low b_commit
permutation b_rule a_low b_begin b_cycle a_leaf b_commit

# The rule itself and the last attachment.
permutation b_cycle a_leaf a_begin a_low b_rule a_commit
permutation b_cycle a_low a_begin a_leaf b_rule a_commit
permutation b_cycle a_leaf b_begin b_rule a_low b_commit
permutation b_cycle a_low b_begin b_rule a_leaf b_commit
