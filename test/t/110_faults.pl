# A call fails at each of its steps in turn.  After each failure the next call
# is right, in that session and in another, and no shared memory is lost.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Faults qw(fault_sql);
use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql error_of wait_until wait_for_log);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('faults');

# A path, whose weight is that of all its edges.
sql($node, q{
	CREATE TABLE net (a int, b int, weight int);
	CREATE INDEX graph ON net USING dyngraph (a, b, weight);
	CREATE PROCEDURE start_again() LANGUAGE sql AS $$
		TRUNCATE net;
		INSERT INTO net SELECT i, i + 1, i FROM generate_series(1, 10) i
	$$});

my $ASK = q{SELECT dg_msf_weight('graph')};
my $CHECK = q{SELECT dg_msf_weight('graph') = sum(weight) AND dg_verify('graph') FROM net};
my $CHANGE = 'UPDATE net SET weight = weight + 1 WHERE a < 4';
my $GROW = 'INSERT INTO net SELECT i, i + 1, 1 FROM generate_series(11, 90) i';

my ($victim, $other) = map { Dyngraph::Session->new($node, $_) } qw(victim other);

# What leads up to the call that fails: [ session, statement ], and so on.  The
# victim is then in a transaction, and the other session is not.
my %SCENES = (
	'a load' => [],
	'a new layer' => [ [ other => q{SELECT dg_component_count('graph')} ] ],
	'a catch-up' => [ [ other => $ASK, $CHANGE, 'DELETE FROM net WHERE a = 7' ] ],
	'a catch-up that needs memory' => [ [ other => $ASK, $GROW ] ],
	'a return to an old snapshot' =>
	  [ [ other => $ASK ], [ victim => $ASK ], [ other => $CHANGE, $ASK ] ],
	'a look at own changes' => [ [ other => $ASK ], [ victim => $CHANGE ] ],
	'a catch-up of a private graph' =>
	  [ [ victim => 'REINDEX INDEX graph', $ASK, $CHANGE ] ]);

sub set_up
{
	my ($scene) = @_;

	$other->query('CALL start_again()');
	$victim->query('BEGIN ISOLATION LEVEL REPEATABLE READ');
	for my $turn (@{ $SCENES{$scene} })
	{
		my ($name, @statements) = @$turn;
		($name eq 'victim' ? $victim : $other)->query($_) for @statements;
	}
	$victim->query('SAVEPOINT before_fault');
	return;
}

sub outcome_of
{
	my ($session, $statement) = @_;

	$session->start($statement);
	return join ' ', $session->result;
}

my @STEPS = (qw(load allocate resize copy publish plan adopt apply), 'read changes', 'own changes');
my %steps_met;

# Returns what is wrong afterwards; or undef if the call got through.  Whoever
# comes first after the failure meets what it has left, so they take turns.
sub fail_once
{
	my ($scene, $countdown, @fault) = @_;
	my $offset = -s $node->logfile;
	my @checks;

	set_up($scene);
	$victim->query(fault_sql(@fault, countdown => $countdown));
	outcome_of($victim, $ASK);
	my ($step) = slurp_file($node->logfile, $offset) =~ /fault at step "(.*)"/;

	$victim->query('ROLLBACK TO before_fault');
	push @checks, outcome_of($other, $CHECK) if $countdown % 2 && $scene !~ /private/;
	push @checks, outcome_of($victim, $CHECK);
	$victim->query('COMMIT');
	push @checks, outcome_of($other, $CHECK), outcome_of($victim, $CHECK);

	return if !defined $step;
	$steps_met{$step}++;
	return join '', map { "step $countdown ($step): $_\n" } grep { $_ ne '00000 t' } @checks;
}

# Kind by kind, since the number of allocations varies with a graph's random seed.
sub fail_everywhere
{
	my ($title, $scene, @fault) = @_;
	my @outcomes;

	for my $step (@STEPS)
	{
		my $countdown = 0;
		while (defined(my $wrong = fail_once($scene, ++$countdown, @fault, step => $step)))
		{
			push @outcomes, $wrong;
		}
	}
	return is(@outcomes < 5 ? 'too few steps' : join('', @outcomes),
		'', "$title each of " . @outcomes . " steps of $scene");
}

for my $scene (sort keys %SCENES)
{
	fail_everywhere('an error at', $scene);
}

# A slow change goes on with the graph pinned instead of locked.
for my $scene ('a catch-up', 'a look at own changes')
{
	fail_everywhere('slowness, and an error at', $scene, slow => 'on');
	fail_everywhere('slowness, and a cancel at', $scene, slow => 'on', action => 'cancel');
}

# So does the copying of an array that has grown.
for my $action (qw(error cancel))
{
	my @fault = (step => 'fill', slow => 'on', action => $action);
	my @wrong = map { fail_once('a catch-up that needs memory', $_, @fault) // 'not met' } 1 .. 6;
	is(join('', @wrong), '', "slowness, and $action as an array grows");
}
is(join(', ', grep { !$steps_met{$_} } @STEPS), '', 'every kind of step has failed');

sub end_victim_at
{
	my ($scene, $step) = @_;

	set_up($scene);
	$victim->query(fault_sql(step => $step, action => 'terminate', slow => 'on'));
	$victim->start($ASK);
	my $ending = eval { $victim->result; 1 } ? 'survived' : $@;
	$victim->quit;
	$victim = Dyngraph::Session->new($node, 'victim');
	return like(outcome_of($other, $CHECK) . $ending,
		qr/^00000 t.*administrator command/s, "a backend ends at step \"$step\"");
}

end_victim_at('a load', $_) for qw(load publish);
end_victim_at('a new layer', 'copy');
end_victim_at('a catch-up', $_) for 'read changes', 'plan', 'adopt', 'apply';

# A commit that fails in the log leaves nothing that counts.
$other->query($_) for 'CALL start_again()', $ASK;
for my $step ('append', 'add page')
{
	like(
		error_of($node, fault_sql(step => $step, countdown => 2)
			  . '; INSERT INTO net SELECT i, i + 1, 2 FROM generate_series(11, 2000) i'),
		qr/injected error/, "a commit fails at step \"$step\"");
	$other->query($CHANGE);
	is(outcome_of($other, $CHECK), '00000 t', 'and only later ones count');
}

# PostgreSQL keeps the names of waits in each backend that has used the extension.
my $observer = Dyngraph::Session->new($node, 'observer');
$observer->query('SELECT count(*) FROM dg_graphs');

# The victim pauses at a step, and the other session waits for it under a name.
# Unless that is a lock's, the wait can be given up.  Both outlive a cancel.
sub wait_for_victim
{
	my ($title, $wait, $scene, @fault) = @_;
	my $waiting = 'FROM pg_stat_activity WHERE pid = ' . $other->query('SELECT pg_backend_pid()');
	my $pid = $victim->query('SELECT pg_backend_pid()');

	set_up($scene);
	my $offset = -s $node->logfile;
	$victim->query(fault_sql(action => 'pause', @fault));
	$victim->start($ASK);
	wait_for_log($node, qr/fault at step/, $offset);
	like(error_of($node, "SET statement_timeout = '50ms'; $ASK"),
		qr/statement timeout/, "a wait for $title can time out")
	  if $wait ne 'DyngraphGraph';
	$other->start($CHECK);
	wait_until($node, "wait_event_type IN ('LWLock', 'Extension', 'Lock') $waiting");
	is($observer->query("SELECT wait_event $waiting"), $wait, "a wait for $title has a name");
	sql($node, "SELECT pg_cancel_backend($pid)");
	is(($victim->result)[0], '57014', "$title can be cancelled");
	is(join(' ', $other->result), '00000 t', 'and the waiter then gets its answer');
	$victim->query('ROLLBACK');
	return;
}

wait_for_victim('a load', 'DyngraphLoad', 'a load', step => 'load');
wait_for_victim('a short plan', 'DyngraphGraph', 'a catch-up', step => 'adopt');
wait_for_victim('a long plan', 'DyngraphInUse', 'a catch-up', step => 'plan', slow => 'on');
wait_for_victim('a slow change', 'DyngraphInUse', 'a catch-up',
	step => 'apply', countdown => 2, slow => 'on');
wait_for_victim('many quick changes', 'DyngraphInUse', 'a catch-up that needs memory',
	step => 'apply', countdown => 40);

# A graph that is evicted under a long plan or change is not used again.
for my $step (qw(plan apply))
{
	set_up('a catch-up');
	my $offset = -s $node->logfile;
	$victim->query(fault_sql(step => $step, countdown => $step eq 'plan' ? 1 : 2,
			action => 'wait', slow => 'on'));
	$other->query('SELECT pg_advisory_lock(0)');
	$victim->start($CHECK);
	wait_for_log($node, qr/fault at step/, $offset);
	$other->query($_) for q{SELECT dg_evict('graph')}, $CHANGE, $ASK, 'SELECT pg_advisory_unlock(0)';
	is(join(' ', $victim->result, outcome_of($other, $CHECK)),
		'00000 t 00000 t', "a graph is replaced at step \"$step\"");
	$victim->query('ROLLBACK');
}
$observer->quit;

# Any memory that is still counted would leave no room for this graph.
my $bytes = sql($node, qq{SELECT FROM dg_evict('graph'), dg_msf_weight('graph');
	SELECT memory_bytes FROM dg_graphs});
is( sql($node, qq{
		SET dyngraph.memory_limit = @{[ int($bytes / 1024) + 20 ]};
		SELECT FROM dg_evict('graph'), dg_msf_weight('graph');
		SELECT shared FROM dg_graphs}),
	't', 'no shared memory was lost');

sql($node, 'CREATE ROLE somebody; GRANT SELECT ON net TO somebody');
like(error_of($node, 'SET ROLE somebody; ' . fault_sql()),
	qr/access to library .* is not allowed/, 'only a superuser can set up a fault');
is(error_of($node, "SET ROLE somebody; SET faults.countdown = 1; $CHECK"),
	'', 'without that library its settings do nothing');

$_->quit for $victim, $other;
done_testing();
