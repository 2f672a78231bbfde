# pgbench writes and reads at every isolation level, on a primary and its
# standby, and checks the graphs as it goes.  Each round has one disturbance.
#
#   DYNGRAPH_STRESS_SECONDS   go on for this long; else each disturbance comes once
#   DYNGRAPH_STRESS_RATE      transactions a second for each of the three pgbenches
#   DYNGRAPH_SEED             fixes each client's statements, but not their timing

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Trial
  qw(sql error_of start_configured start_standby crash wait_for_recovery);
use IPC::Run;
use List::Util qw(pairs);
use PostgreSQL::Test::Utils;
use Test::More;
use Time::HiRes qw(sleep);

my $seconds = $ENV{DYNGRAPH_STRESS_SECONDS} // 0;
my $rate = $ENV{DYNGRAPH_STRESS_RATE};
my $seed = $ENV{DYNGRAPH_SEED} // 0;
my $round_seconds = $seconds > 0 ? 15 : 2;
my $sources = "$FindBin::RealBin/stress";
my $scripts = PostgreSQL::Test::Utils::tempdir();
my %transactions;

# Conflicts, cancels and lost connections, and the start and end of a server.
my %IS_EXPECTED =
  map { $_ => 1 } qw(40001 40P01 57014 57P01 57P02 57P03 08006 08P01);

my $primary = start_configured(
	'primary', q{
	log_line_prefix = '%m [%p] %e '
	autovacuum = on
	autovacuum_naptime = 2s
	deadlock_timeout = 20ms
	hot_standby_feedback = on
	max_connections = 30
	max_prepared_transactions = 10
	restart_after_crash = on
	shared_buffers = 16MB
	wal_keep_size = 1GB
	wal_retrieve_retry_interval = 100ms},
	allows_streaming => 1,
	extra => ['--data-checksums']);
sql($primary, slurp_file("$sources/schema.sql"));
my $standby = start_standby($primary, 'standby');

append_to_file("$scripts/$_",
	slurp_file("$sources/begin.pgbench") . slurp_file("$sources/$_.pgbench"))
  for qw(reader writer);

sub start_pgbench
{
	my ($node, $script, $clients) = @_;
	my $run = { name => $node->name . " ${script}s", output => '' };

	local $ENV{PGAPPNAME} = $script;
	$run->{harness} = IPC::Run::start(
		[   $node->installed_command('pgbench'),
			'--no-vacuum', "--file=$scripts/$script",
			"--client=$clients", "--time=$round_seconds",
			'--random-seed=' . int rand 2**31,
			'--define=last_level=' . ($node == $standby ? 1 : 2),
			$rate ? ("--rate=$rate", '--latency-limit=2000') : (),
			$node->connstr('postgres')
		],
		'>&', \$run->{output});
	return $run;
}

sub finish_pgbench
{
	my ($run) = @_;

	$run->{harness}->finish;
	print $run->{output};
	$transactions{ $run->{name} } +=
	  $run->{output} =~ /actually processed: (\d+)/ ? $1 : 0;
	return;
}

sub settle_prepared
{
	sql($primary, (rand() < 0.5 ? 'COMMIT' : 'ROLLBACK') . " PREPARED '$_'")
	  for split /\n/, sql($primary, 'SELECT gid FROM pg_prepared_xacts');
	return;
}

sub cancel_questions
{
	my ($node) = @_;
	my $statements = join '', map {
		sprintf "%s SET statement_timeout = %d; SELECT ask(%d, 1, 2); RESET ALL;\n",
		  $_ % 4 ? '' : q{SELECT dg_evict('narrow');}, 1 + rand 3, rand 10
	} 1 .. 40;

	$node->psql('postgres', $statements, on_error_stop => 0);
	return;
}

sub terminate_readers
{
	my ($node) = @_;
	return sql(
		$node, q{SELECT pg_terminate_backend(pid) FROM pg_stat_activity
		WHERE application_name = 'reader'});
}

sub kill_writer
{
	my $offset = -s $primary->logfile;
	my $pid = sql(
		$primary, q{SELECT pid FROM pg_stat_activity
		WHERE application_name IN ('writer', 'standby')
		ORDER BY application_name DESC, state LIMIT 1});

	kill 'KILL', $pid or BAIL_OUT("cannot kill process $pid: $!");
	return wait_for_recovery($primary, $offset);
}

# These can lose a deadlock, which the check of the log allows.
my @DISTURBANCES = pairs(
	'cancels' => sub { cancel_questions($_) for $primary, $standby },
	'terminated readers' => sub { terminate_readers($_) for $primary, $standby },
	'a crash of the primary' => sub { crash($primary) },
	'REINDEX' => sub { error_of($primary, 'REINDEX TABLE edges') },
	'a killed writer' => \&kill_writer,
	'TRUNCATE' => sub { error_of($primary, 'BEGIN; TRUNCATE edges; CALL refill(); COMMIT') },
	'a crash of the standby' => sub { crash($standby) });

# What the server has logged since the last look, and should not have.
my %read_up_to;

sub complaints
{
	my ($node) = @_;
	my $log = slurp_file($node->logfile, $read_up_to{ $node->name } //= 0);

	$read_up_to{ $node->name } += length $log;
	return grep {
		/terminated by signal (?!9:)/
		  || /\] (\w{5}) (?:WARNING|ERROR|FATAL|PANIC):/
		  && !$IS_EXPECTED{$1}
		  && !/could not (?:connect to the primary|(?:send|receive) .*(?:WAL|stream))/
	} split /\n/, $log;
}

sub answers
{
	my ($node) = @_;
	return sql(
		$node, q{SELECT ask(i, 7, 21), check_graphs(i, 7, 21)
		FROM generate_series(0, 9) i});
}

sub run_round
{
	my ($number) = @_;
	my ($title, $disturb) = @{ $DISTURBANCES[ $number % @DISTURBANCES ] };
	my @runs = (
		start_pgbench($primary, 'writer', 4),
		start_pgbench($primary, 'reader', 3),
		start_pgbench($standby, 'reader', 3));

	sleep $round_seconds * (0.4 + rand 0.5);
	$disturb->();
	finish_pgbench($_) for @runs;
	settle_prepared();
	$primary->wait_for_catchup($standby, 'replay', $primary->lsn('flush'));

	$title = "seed $seed, round $number, $title";
	is(answers($standby), answers($primary), "$title: both servers agree");
	is(join("\n", map { complaints($_) } $primary, $standby),
		'', "$title: every check passed");
	return;
}

srand $seed;
my $end = time + $seconds;
for (my $round = 0; $round < @DISTURBANCES || time < $end; $round++)
{
	run_round($round);
}
cmp_ok($transactions{$_}, '>', 20, "$_ made $transactions{$_} transactions")
  for sort keys %transactions;
cmp_ok(sql($primary, q{SELECT pg_relation_size('wide')}),
	'<=', 32 << 20, 'the log is within its bound');

done_testing();
