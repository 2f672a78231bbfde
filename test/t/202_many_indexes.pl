# Thousands of indexes work, and those that go give their memory back.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use List::Util qw(sum0);
use Test::More;

my $node = start_node('many_indexes');

# Shared memory is then in files, which can be measured.
$node->append_conf('postgresql.conf', 'dynamic_shared_memory_type = mmap');
$node->restart;

sub shared_bytes
{
	return sum0 map { -s } glob $node->data_dir . '/pg_dynshmem/*';
}

my $session = Dyngraph::Session->new($node, 'builder');
$session->query(<<~'SQL');
	CREATE TABLE net AS SELECT i AS a, i + 1 AS b FROM generate_series(1, 10) i;
	CREATE PROCEDURE undo_builds(rounds int, method text = 'dyngraph') LANGUAGE plpgsql AS $$
	BEGIN
		FOR i IN 1..rounds LOOP
			BEGIN
				EXECUTE format('CREATE INDEX undone ON net USING %I (a, b)', method);
				DELETE FROM net WHERE a = 5;
				IF method = 'dyngraph' THEN
					ASSERT dg_component_count('net') = 2;
				END IF;
				RAISE division_by_zero;
			EXCEPTION WHEN division_by_zero THEN
			END;
		END LOOP;
	END $$;
	CREATE TABLE kept AS TABLE net;
	CREATE INDEX ON kept USING dyngraph (a, b);
	SELECT dg_prewarm('kept')
	SQL

# In bytes for each round.
sub kept_by_transaction
{
	my ($rounds, $method) = @_;

	$session->query($_) for 'BEGIN', "CALL undo_builds($rounds, '$method')";
	my $bytes = $session->query(
		q{SELECT used_bytes FROM pg_backend_memory_contexts WHERE name = 'TopTransactionContext'});
	$session->query('COMMIT');
	return $bytes / $rounds;
}

# The server's own table of files keeps the size of its largest transaction.
my $private = q{SELECT sum(used_bytes) FROM pg_backend_memory_contexts
	WHERE name <> 'smgr relation table'};
$session->query('CALL undo_builds(100)');
my ($shared_before, $private_before) = (shared_bytes(), $session->query($private));
cmp_ok(kept_by_transaction(10_000, 'dyngraph'), '<', kept_by_transaction(500, 'btree') + 20,
	'a transaction keeps no more for an undone graph than for an undone B-tree');
is(shared_bytes(), $shared_before, '10,000 builds that are rolled back take no shared memory');
cmp_ok($session->query($private) - $private_before, '<', 10_000 * 20,
	'and the backend keeps none of its own');
is($session->query('SELECT edge_table FROM dg_graphs'), 'kept', 'and leave no graph');

# Index j of each table covers a path of j edges.
$node->safe_psql('postgres', 'CREATE DATABASE crowded');
$node->safe_psql('crowded', <<~'SQL');
	CREATE EXTENSION dyngraph;
	DO $$
	BEGIN
		FOR i IN 1..100 LOOP
			EXECUTE format('CREATE TABLE t%s AS SELECT a, a + 1 AS b FROM generate_series(1, 20) a', i);
			FOR j IN 1..20 LOOP
				EXECUTE format('CREATE INDEX g%1$s_%2$s ON t%1$s USING dyngraph (a, b) WHERE a <= %2$s', i, j);
			END LOOP;
			COMMIT;
		END LOOP;
	END $$;
	CREATE VIEW total AS
	SELECT sum(dg_component_size(2, format('g%s_%s', i, j)::regclass))
	FROM generate_series(1, 100) i, generate_series(1, 20) j;
	SQL

$node->safe_psql('postgres', 'CREATE DATABASE twin TEMPLATE crowded');

is($node->safe_psql('crowded', 'TABLE total'), 100 * (210 + 20), '2,000 graphs answer');
is( $node->safe_psql('crowded', <<~'SQL'), 100 * 210 . "\n2000|1", 'and follow changes');
	SELECT format('DELETE FROM t%s WHERE a = 1', i) FROM generate_series(1, 100) i \gexec
	TABLE total;
	SELECT count(*), max(loads) FROM dg_graphs;
	SQL

my $crowded = shared_bytes();
$session->query('DROP DATABASE crowded');
is($session->query('SELECT count(*) FROM dg_graphs'), 1, 'their database is dropped');
$node->safe_psql('twin', 'TABLE total');
cmp_ok(shared_bytes(), '<=', $crowded, 'and as many others fit in their memory');

# Its temporary table is dropped as it exits, in the middle of a transaction.
$session->query(<<~'SQL');
	CREATE TEMPORARY TABLE own AS TABLE net;
	CREATE INDEX ON own USING dyngraph (a, b);
	BEGIN;
	DELETE FROM own WHERE a = 5;
	SELECT dg_component_count('own')
	SQL
$session->quit;
ok($node->poll_query_until('postgres', q{SELECT count(*) = 0 FROM pg_class WHERE relname = 'own'}),
	'a session with a temporary graph exits');
ok(!$node->log_contains(qr/terminated by|WARNING/), 'cleanly');

done_testing();
