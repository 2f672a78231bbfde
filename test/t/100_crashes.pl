# Whatever a crash interrupts, the graph is that of the table afterwards, and
# goes on following it.  Recovery compares each replayed page with the original.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Faults qw(fault_sql);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql error_of graph_state create_net start_configured
  crash wait_for_log wait_for_recovery);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_configured(
	'crashes', q{
	max_prepared_transactions = 4
	restart_after_crash = on
	wal_consistency_checking = generic},
	allows_streaming => 1,
	extra => ['--data-checksums']);
create_net($node);

my %INTERRUPT = (
	'a kill' => sub {
		my ($work, @fault) = @_;
		my $offset = -s $node->logfile;

		error_of($node, fault_sql(@fault, action => 'kill') . "; $work");
		wait_for_log($node, qr/terminated by signal 9/, $offset);
		wait_for_recovery($node, $offset);
	},
	'an immediate stop' => sub {
		my ($work, @fault) = @_;
		my $offset = -s $node->logfile;
		my $session = Dyngraph::Session->new($node, 'interrupted');

		$session->query(fault_sql(@fault, action => 'pause'));
		$session->start($work);
		wait_for_log($node, qr/fault at step/, $offset);

		# This sends the unfinished work's WAL to the disk.
		sql($node, 'CREATE TABLE flush (); DROP TABLE flush');
		crash($node);
		$session->quit;
	});

my $edges = 100;

sub survives
{
	my ($title, $work, @fault) = @_;

	for my $how (sort keys %INTERRUPT)
	{
		graph_state($node, 'graph');
		sql($node, q{UPDATE net SET b = b || 'b' WHERE id < 10});
		$INTERRUPT{$how}->($work, @fault);
		my $recovered = graph_state($node, 'graph');
		sql($node, "CALL churn(3); DELETE FROM net WHERE id = $edges - 1");
		is( "$recovered; " . graph_state($node, 'graph'),
			"$edges edges, 1 loads; " . ($edges - 1) . ' edges, 1 loads',
			"$how $title");
		$edges--;
	}
	return;
}

my $LARGE_INSERT = q{INSERT INTO net SELECT -i, i, 0 FROM generate_series(1, 2000) i};
survives('between two records of a commit', $LARGE_INSERT,
	step => 'append', countdown => 2);
survives('after the last record of a commit', 'DELETE FROM net WHERE id = 1',
	step => 'append');
survives('while the log grows', 'CALL churn(9)', step => 'add page', countdown => 2);
survives('while the log is trimmed', 'CALL churn(600)',
	step => 'reuse page', countdown => 3);
survives('during a catch-up', q{SELECT dg_component_count('graph')},
	step => 'apply', countdown => 5);
survives('during CREATE INDEX', 'CREATE INDEX second ON net USING dyngraph (b, a)',
	step => 'create log');
survives('during REINDEX', 'REINDEX INDEX graph', step => 'create log');

sql($node, q{
	CREATE UNLOGGED TABLE fleeting (a int, b int);
	CREATE INDEX fleeting_graph ON fleeting USING dyngraph (a, b);
	INSERT INTO fleeting VALUES (1, 2), (2, 3);
	CREATE TABLE later (a int, b int);
	INSERT INTO later VALUES (1, 2);
	BEGIN; DELETE FROM net WHERE id = 1; PREPARE TRANSACTION 'kept';
	BEGIN; DELETE FROM net WHERE id IN (2, 3); PREPARE TRANSACTION 'undone';
	BEGIN; INSERT INTO net SELECT -i, i, 0 FROM generate_series(1, 40000) i;
	PREPARE TRANSACTION 'bulk';
	BEGIN; CREATE INDEX later_graph ON later USING dyngraph (a, b);
	INSERT INTO later VALUES (2, 3); PREPARE TRANSACTION 'index'});
$node->restart;
is(graph_state($node, 'fleeting_graph'), '2 edges, 1 loads',
	'an unlogged graph outlasts a clean restart');
is(graph_state($node, 'graph'), "$edges edges, 1 loads",
	'prepared changes do not count after a restart');

crash($node);
is(graph_state($node, 'fleeting_graph'), '0 edges, 1 loads',
	'an unlogged graph is empty after a crash');
sql($node, 'INSERT INTO fleeting VALUES (3, 4), (4, 5); DELETE FROM fleeting WHERE a = 3');
is(graph_state($node, 'fleeting_graph'), '1 edges, 1 loads', 'and takes writes');

is(graph_state($node, 'graph'), "$edges edges, 1 loads",
	'prepared changes do not count after a crash');
sql($node, q{COMMIT PREPARED 'kept'; ROLLBACK PREPARED 'undone'});
is(graph_state($node, 'graph'), --$edges . ' edges, 1 loads',
	'one counts once it is committed');
sql($node, q{COMMIT PREPARED 'bulk'; COMMIT PREPARED 'index'});
is(graph_state($node, 'graph'), $edges + 40000 . ' edges, 2 loads',
	'a bulk change makes the graph load again');
is(graph_state($node, 'later_graph'), '2 edges, 1 loads', 'a prepared index works');

# A transaction that makes a relation's file then writes no WAL for it.
$node->append_conf('postgresql.conf', "wal_level = minimal\nmax_wal_senders = 0");
$node->restart;
for my $threshold ('0', '1GB')
{
	sql($node, qq{
		SET wal_skip_threshold = '$threshold';
		BEGIN;
		DROP TABLE IF EXISTS fresh;
		CREATE TABLE fresh (a int, b int);
		CREATE INDEX fresh_graph ON fresh USING dyngraph (a, b);
		INSERT INTO fresh SELECT i, i + 1 FROM generate_series(1, 2000) i;
		TRUNCATE later;
		INSERT INTO later SELECT * FROM fresh WHERE a <= 1000;
		COMMIT;
		DELETE FROM fresh WHERE a = 1});
	crash($node);
	graph_state($node, $_) for qw(fresh_graph later_graph);
	sql($node, 'DELETE FROM fresh WHERE a = 2; DELETE FROM later WHERE a = 2');
	is( join('; ', map { graph_state($node, $_) } qw(fresh_graph later_graph)),
		'1998 edges, 1 loads; 999 edges, 1 loads',
		"wal_level = minimal, wal_skip_threshold = $threshold");
}

$node->stop;
command_ok([ 'pg_checksums', '--check', '-D', $node->data_dir ],
	'every page has its checksum');

done_testing();
