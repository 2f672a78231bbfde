# Transaction IDs that wrap around, come again, and show twice in a snapshot.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Session;
use Dyngraph::Trial
  qw(sql graph_state create_net wait_until start_configured start_standby);
use Dyngraph::Workload;
use PostgreSQL::Test::Utils;
use Test::More;

my $XIDS_PER_SEGMENT = 2**20;
my $COUNT = q{SELECT dg_component_size('1', 'graph')};

my $node = start_configured(
	'wrapping', q{
	max_prepared_transactions = 2
	synchronous_commit = local
	synchronous_standby_names = absent},
	allows_streaming => 1);
create_net($node);
sql($node, $COUNT);

# While a transaction prepares, here for as long as it waits for a standby, it
# is in a snapshot twice.  So these two snapshots list equally many.
my ($preparer, $writer, $reader) =
  map { Dyngraph::Session->new($node, $_) } qw(preparer writer reader);
$preparer->query($_)
  for 'BEGIN', 'SET LOCAL synchronous_commit = on', 'CREATE TABLE other ()';
$writer->query($_) for 'BEGIN', 'DELETE FROM net WHERE id = 99';
sql($node, 'SELECT pg_current_xact_id()');
$reader->query('BEGIN');
is($reader->query($COUNT), 101, 'two transactions are running');
$writer->query('COMMIT');
$preparer->start(q{PREPARE TRANSACTION 'twice'});
wait_until($node, q{count(*) = 1 FROM pg_stat_activity WHERE wait_event = 'SyncRep'});
is($reader->query($COUNT), 100, 'one has committed, and the other is preparing');
$reader->query('COMMIT');
sql($node, q{SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'});
$preparer->result;
$_->quit for $preparer, $writer, $reader;
sql($node, q{ROLLBACK PREPARED 'twice'; ALTER DATABASE template0 ALLOW_CONNECTIONS true});

sub freeze
{
	$node->safe_psql($_, 'VACUUM FREEZE') for qw(postgres template0 template1);
	return;
}

sub jump_to
{
	my ($xid) = @_;

	$node->stop;
	system_or_bail('pg_resetwal', '-x', $xid, $node->data_dir);
	append_to_file(sprintf('%s/pg_xact/%04X', $node->data_dir, $xid / $XIDS_PER_SEGMENT),
		"\0" x ($XIDS_PER_SEGMENT / 4));
	$node->start;
	return;
}

my $first_xid = sql($node, 'SELECT pg_current_xact_id()');
for my $xid (0x5555_0000, 0xAAAA_0000, 2**32 - 100)
{
	freeze();
	jump_to($xid);
	graph_state($node, 'graph');
	sql($node, 'CALL churn(2)');
	is(graph_state($node, 'graph'), '99 edges, 1 loads', "the graph follows at ID $xid");
}
freeze();

my $standby = start_standby($node, 'standby');
graph_state($standby, 'graph');
my $old = Dyngraph::Session->new($node, 'old');
$old->query($_) for 'BEGIN ISOLATION LEVEL REPEATABLE READ', $COUNT;
sql($node, q{BEGIN; DELETE FROM net WHERE id = 98; PREPARE TRANSACTION 'spanning';
	ALTER INDEX graph RENAME TO ancient});

my $workload = Dyngraph::Workload->new($node, seed => 1);
$workload->create_table;
my $epoch = 'SELECT pg_current_xact_id()::text::bigint >> 32';
my $before = sql($node, $epoch);
is(join("\n", $workload->run(1500)), '', 'random transactions get the right answers');
is("$before, " . sql($node, $epoch), '0, 1', 'while a new epoch begins');
like(graph_state($node, 'graph'), qr/^\d+ edges, 1 loads$/, 'with one load');

sql($node, q{COMMIT PREPARED 'spanning'; DELETE FROM net WHERE id = 97});
is(graph_state($node, 'ancient'), '97 edges, 1 loads',
	'a transaction of the last epoch commits');
is($old->query($COUNT =~ s/graph/ancient/r), 100, 'a snapshot of it keeps its graph');
$old->quit;

# These IDs made the index, its trigger and the first records of its log.
sql($node, qq{
	DO \$\$ BEGIN
		WHILE pg_current_xact_id()::text::bigint % 4294967296 <= $first_xid LOOP
			UPDATE net SET b = random() WHERE id = 50;
			PERFORM dg_verify('ancient');
			IF pg_current_xact_id()::text::bigint % 2 = 0 THEN COMMIT; ELSE ROLLBACK; END IF;
		END LOOP;
	END \$\$});
is(graph_state($node, 'ancient'), '97 edges, 1 loads', 'old IDs are used again');
$node->wait_for_catchup($standby, 'replay', $node->lsn('write'));
is(graph_state($standby, 'ancient'), '97 edges, 1 loads', 'a standby follows all that');

done_testing();
