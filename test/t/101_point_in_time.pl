# A server that is restored from its archive has the graph of the moment where
# recovery stops, and goes its own way from there.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Trial qw(sql graph_state create_net wait_until);
use PostgreSQL::Test::Cluster;
use Test::More;

my $origin = start_node('origin', has_archiving => 1, allows_streaming => 1);
create_net($origin);
$origin->backup('base');

sql($origin, q{CALL churn(400); DELETE FROM net WHERE id > 89;
	SELECT pg_create_restore_point('trimmed')});

# Recovery will stop between a transaction's records in the log and its commit.
my $last = sql($origin,
	'WITH gone AS (DELETE FROM net WHERE id > 79) SELECT pg_current_xact_id()');
sql($origin, q{TRUNCATE net; INSERT INTO net VALUES (0, 'a', 'b'), (1, 'b', 'c');
	SELECT pg_create_restore_point('truncated'); DROP TABLE net});
my $segment = sql($origin, 'SELECT pg_walfile_name(pg_switch_wal())');
wait_until($origin, "last_archived_wal >= '$segment' FROM pg_stat_archiver");
$origin->stop;

sub restores
{
	my ($name, $target, $edges) = @_;
	my $node = PostgreSQL::Test::Cluster->new($name);

	$node->init_from_backup($origin, 'base', has_restoring => 1, standby => 0);
	$node->append_conf('postgresql.conf', "archive_mode = off\n$target");
	$node->start;
	wait_until($node, q{pg_get_wal_replay_pause_state() = 'paused'});
	is(graph_state($node, 'graph'), "$edges edges, 1 loads", "$name: at the target");

	sql($node, 'SELECT pg_wal_replay_resume()');
	wait_until($node, 'NOT pg_is_in_recovery()');
	sql($node, 'CALL churn(5); DELETE FROM net WHERE id = 1');
	is(graph_state($node, 'graph'), $edges - 1 . ' edges, 1 loads',
		"$name: on the new timeline");
	$node->stop;
	return;
}

restores($_->[0], "recovery_target_name = '$_->[0]'", $_->[1])
  for [ trimmed => 90 ], [ truncated => 2 ];
restores('uncommitted',
	"recovery_target_xid = '$last'\nrecovery_target_inclusive = off", 90);

done_testing();
