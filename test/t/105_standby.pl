# A hot standby whose graph is in memory follows whatever the primary does, and
# keeps that graph when it is promoted.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Faults qw(fault_sql);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql error_of graph_state create_net start_configured
  start_standby crash wait_for_log);
use Test::More;

my $primary = start_configured(
	'primary', q{
	max_prepared_transactions = 2
	wal_consistency_checking = generic
	hot_standby_feedback = on},
	allows_streaming => 1);
create_net($primary);
sql($primary, q{
	CREATE UNLOGGED TABLE fleeting (a int, b int);
	CREATE INDEX fleeting_graph ON fleeting USING dyngraph (a, b);
	INSERT INTO fleeting VALUES (1, 2)});
my $standby = start_standby($primary, 'standby');

# The checkpoint sends what is not committed, and the list of what is running.
sub replay
{
	my ($sql) = @_;

	sql($primary, "$sql; CHECKPOINT");
	$primary->wait_for_catchup($standby, 'replay', $primary->lsn('flush'));
	return graph_state($standby, 'graph');
}

# This connection stays open, with all that it remembers about the graph.
my $reader = Dyngraph::Session->new($standby, 'reader');
my $SIZE = q{SELECT dg_component_size('1', 'graph'), dg_verify('graph')};

sub follows
{
	my ($title, $sql, $state) = @_;

	$reader->query($SIZE);
	return is(replay($sql) . '; ' . $reader->query($SIZE),
		"$state; " . sql($primary, $SIZE), $title);
}

follows('a standby loads its graph', '', '100 edges, 1 loads');
follows('and then applies changes', 'DELETE FROM net WHERE id = 99', '99 edges, 1 loads');
is(sql($standby, 'SELECT changes_applied FROM dg_graphs'), 1, 'one at a time');
follows('but none that was rolled back', 'BEGIN; DELETE FROM net; ROLLBACK',
	'99 edges, 1 loads');

$reader->query($_) for 'BEGIN ISOLATION LEVEL REPEATABLE READ', $SIZE;
is(replay('DELETE FROM net WHERE id = 98'), '98 edges, 1 loads', 'a new snapshot moves on');
is($reader->query($SIZE), '100|t', 'while an old one keeps its graph');
$reader->query('COMMIT');

my $writer = Dyngraph::Session->new($primary, 'writer');
$writer->query($_) for 'BEGIN', q{DO $$ BEGIN FOR i IN 1..200 LOOP
	BEGIN
		INSERT INTO net VALUES (-i, '1', 'new ' || i);
		ASSERT i % 2 = 0;
	EXCEPTION WHEN assert_failure THEN END;
	END LOOP; END $$};
follows('a transaction overflows the snapshots with subtransactions',
	'DELETE FROM net WHERE id = 97', '97 edges, 1 loads');
$writer->query(q{PREPARE TRANSACTION 'overflowing'});
follows('it does not count when prepared', 'DELETE FROM net WHERE id = 96',
	'96 edges, 1 loads');
$reader->query($_) for 'BEGIN ISOLATION LEVEL REPEATABLE READ', $SIZE;
is(replay(q{COMMIT PREPARED 'overflowing'}), '196 edges, 1 loads', 'but when committed');
is($reader->query($SIZE), '97|t', 'except for an overflowed snapshot from before');
$reader->query('COMMIT');

replay('CALL churn(100)') for 1 .. 5;
follows('it keeps up while the log is trimmed', 'CALL churn(100)', '196 edges, 1 loads');

# Without feedback, nothing holds back the trimming.
sql($standby, 'ALTER SYSTEM SET hot_standby_feedback = off; SELECT pg_reload_conf()');
$primary->poll_query_until('postgres',
	'SELECT backend_xmin IS NULL FROM pg_stat_replication');
my $rounds = 10 + sql($primary, q{SELECT pg_relation_size('graph') / 3500});
follows('and loads again when it falls behind', "CALL churn($rounds)", '196 edges, 2 loads');

follows('it follows a bulk change',
	q{INSERT INTO net SELECT i, '1', i FROM generate_series(1001, 41000) i},
	'40196 edges, 3 loads');
follows('TRUNCATE',
	q{TRUNCATE net; INSERT INTO net SELECT i, i, i + 1 FROM generate_series(0, 19) i},
	'20 edges, 4 loads');
follows('REINDEX', 'REINDEX INDEX graph; DELETE FROM net WHERE id = 19', '19 edges, 5 loads');
follows('VACUUM FULL', 'DELETE FROM net WHERE id = 18; VACUUM FULL net', '18 edges, 6 loads');
follows('REINDEX CONCURRENTLY',
	'REINDEX INDEX CONCURRENTLY graph; DELETE FROM net WHERE id = 17', '17 edges, 1 loads');
is(sql($standby, 'SELECT count(*) FROM dg_graphs'), 1, 'and forgets the index that is gone');
follows('and incrementally after all that', 'DELETE FROM net WHERE id = 16',
	'16 edges, 1 loads');
like(error_of($standby, q{SELECT dg_component_count('fleeting')}),
	qr/unlogged relations during recovery/, 'an unlogged table is refused');
like(error_of($standby, q{SELECT * FROM dg_msf('fleeting')}),
	qr/unlogged relations during recovery/, 'and its size is not looked for');

$reader->quit;
crash($standby);
$reader = Dyngraph::Session->new($standby, 'reader');
follows('it recovers from a crash of its own', 'DELETE FROM net WHERE id = 15',
	'15 edges, 1 loads');

# The primary is lost with one transaction prepared, and one about to commit.
my $offset = -s $primary->logfile;
$writer->query(fault_sql(step => 'append', action => 'pause'));
$writer->start('DELETE FROM net WHERE id = 5');
wait_for_log($primary, qr/fault at step/, $offset);
is(replay(q{BEGIN; DELETE FROM net WHERE id = 14; PREPARE TRANSACTION 'inherited'}),
	'15 edges, 1 loads', 'records with no commit do not count');
$reader->query($_) for 'BEGIN ISOLATION LEVEL REPEATABLE READ', $SIZE;
$primary->stop('immediate');
$standby->promote;

is(graph_state($standby, 'graph'), '15 edges, 1 loads', 'nor do they after promotion');
sql($standby, q{COMMIT PREPARED 'inherited'; DELETE FROM net WHERE id = 13});
is(graph_state($standby, 'graph'), '13 edges, 1 loads', 'the graph follows new commits');
is($reader->query($SIZE), '16|t', 'a snapshot from before promotion keeps its graph');
$reader->query($_) for 'COMMIT', 'CALL churn(100)', 'INSERT INTO fleeting VALUES (3, 4)';
is(graph_state($standby, 'graph'), '13 edges, 1 loads', 'its connection can write now');
is(graph_state($standby, 'fleeting_graph'), '1 edges, 1 loads',
	'to the unlogged table too, which began empty');

$_->quit for $reader, $writer;
done_testing();
