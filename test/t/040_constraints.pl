# Many clients try to break every rule, and each state that they commit is
# judged by recomputation.  Then prepared transactions, and dump and restore.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Graph;
use Dyngraph::Trial qw(sql error_of start_configured crash);
use List::Util qw(all);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_configured(
	'primary', q{
	deadlock_timeout = 20ms
	max_prepared_transactions = 10});

sub parts
{
	my ($graph) = @_;
	my @vertices = $graph->vertices;
	my @forest = $graph->forest;

	return @vertices - @forest;
}

sub is_forest
{
	my ($graph) = @_;
	return scalar($graph->edges) == scalar($graph->forest);
}

sub survives_loss_of
{
	my ($graph, $lost) = @_;
	my $rest = $graph->where(sub { $_->{source} != $lost && $_->{target} != $lost });
	my @others = grep { $_ != $lost } $graph->vertices;

	return @others > 1 && all { $rest->connected($others[0], $_) } @others;
}

my %obeys = (
	'acyclic' => \&is_forest,
	'bipartite' => sub { shift->is_bipartite },
	'connected' => sub { parts(shift) <= 1 },
	'tree' => sub { my ($g) = @_; is_forest($g) && parts($g) <= 1 },
	'2-edge-connected' =>
	  sub { my ($g) = @_; my @cut = $g->bridges; parts($g) <= 1 && !@cut },
	'2-vertex-connected' =>
	  sub { my ($g) = @_; all { survives_loss_of($g, $_) } $g->vertices });
my @rules = sort keys %obeys;

# attempt() is rolled back if it breaks the rule.  It adds more edges to a small
# graph than to a large one, which keeps each graph near the rule's limit.
sql($node, <<'SQL');
CREATE TABLE states (net int, edges text);
CREATE TABLE outcomes (net int, refused boolean);
CREATE FUNCTION attempt(net int) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	size int;
BEGIN
	EXECUTE format('SELECT count(*) FROM net_%s', net) INTO size;
	FOR i IN 1 .. CASE size WHEN 0 THEN 10 ELSE 1 + floor(random() * 2) END LOOP
		IF random() * 16 > size THEN
			EXECUTE format('INSERT INTO net_%s VALUES (floor(random() * 6), floor(random() * 6))', net);
		ELSE
			EXECUTE format(CASE WHEN random() < 0.7 THEN 'DELETE FROM net_%1$s'
				ELSE 'UPDATE net_%1$s SET target = floor(random() * 6)' END
				|| ' WHERE ctid = (SELECT ctid FROM net_%1$s ORDER BY random() LIMIT 1)', net);
		END IF;
		EXIT WHEN size = 0 AND random() < 0.2;
	END LOOP;
	SET CONSTRAINTS ALL IMMEDIATE;
	INSERT INTO outcomes VALUES (net, false);
EXCEPTION WHEN check_violation THEN
	INSERT INTO outcomes VALUES (net, true);
END $$;
SQL

for my $net (0 .. $#rules)
{
	my $ring = $rules[$net] =~ /^2/ ? ', (2, 3), (3, 0), (0, 2), (1, 3)' : '';

	sql(
		$node, qq{
		CREATE TABLE net_$net (source, target) AS VALUES (0, 1), (1, 2) $ring;
		CREATE INDEX ON net_$net USING dyngraph (source, target);
		SELECT dg_add_constraint('net_$net', '$rules[$net]', deferred => true)});
}

my $script = PostgreSQL::Test::Utils::tempdir() . '/attempt.pgbench';
append_to_file($script, <<'SQL');
\set level random(1, 3)
\if :level = 1
BEGIN;
\elif :level = 2
BEGIN ISOLATION LEVEL REPEATABLE READ;
\else
BEGIN ISOLATION LEVEL SERIALIZABLE;
\endif
SAVEPOINT s;
SELECT attempt(:net);
\if random(1, 4) = 1
ROLLBACK TO s;
SELECT attempt(:net);
\endif
\if random(1, 5) = 1
PREPARE TRANSACTION 'client :client_id';
COMMIT PREPARED 'client :client_id';
\else
COMMIT;
\endif
INSERT INTO states SELECT :net, string_agg(source || '-' || target, ' ') FROM net_:net;
SQL

sub graph_of
{
	my ($edges) = @_;
	my $id = 0;

	return Dyngraph::Graph->new(
		map { +{ id => $id++, weight => 1, source => $_->[0], target => $_->[1] } }
		map { [ split /-/ ] } split / /, $edges);
}

for my $net (0 .. $#rules)
{
	my $rule = $rules[$net];

	$node->command_ok(
		[
			qw(pgbench -n -c 8 -t 60 -f), $script, '-D', "net=$net",
			'--random-seed', $ENV{DYNGRAPH_SEED} // 0, 'postgres'
		],
		"$rule: the clients meet only violations and retryable errors");
	my @states = split /\n/,
	  sql($node, "SELECT DISTINCT edges FROM states WHERE net = $net AND edges <> ''");

	is_deeply([ grep { !$obeys{$rule}->(graph_of($_)) } @states ],
		[], "$rule: all " . @states . ' committed states obey it');
	is( sql(
			$node, qq{
			SELECT bool_or(refused), bool_or(NOT refused), dg_verify('net_$net')
			FROM outcomes WHERE net = $net}),
		't|t|t',
		"$rule: some changes were refused, and some were not");
}

# A prepared transaction keeps the lock, through a crash too.
sql($node, <<'SQL');
CREATE TABLE feeder (source int, target int) PARTITION BY RANGE (source);
CREATE TABLE low PARTITION OF feeder FOR VALUES FROM (0) TO (3);
CREATE TABLE middle PARTITION OF feeder FOR VALUES FROM (3) TO (4);
CREATE TABLE high PARTITION OF feeder DEFAULT;
CREATE INDEX old_name ON feeder USING dyngraph (source, target);
INSERT INTO feeder VALUES (1, 2), (2, 3), (3, 4), (4, 5);
SELECT dg_add_constraint('feeder', 'tree', deferred => true);
ALTER INDEX old_name RENAME TO new_name;
CREATE INDEX rival ON feeder USING dyngraph (source, source);
BEGIN;
INSERT INTO feeder VALUES (5, 6);
PREPARE TRANSACTION 'half';
SQL
my $other_half = 'INSERT INTO feeder VALUES (1, 6)';

crash($node);
like(
	error_of($node, "SET lock_timeout = '50ms'; $other_half"),
	qr/lock timeout/,
	'a writer waits for a prepared transaction');
sql($node, q{COMMIT PREPARED 'half'});
like(
	error_of($node, $other_half),
	qr/cycle of 6 edges/,
	'and then sees its rows');

my $dump = $node->basedir . '/dump';
$node->command_ok([ qw(pg_dump -Fc -f), $dump, 'postgres' ], 'dump');
sql($node, 'CREATE DATABASE restored');
$node->command_ok([ qw(pg_restore --exit-on-error -d restored), $dump ],
	'restore');
my %refusals = (
	$other_half => qr/cycle of 6 edges/,
	'TRUNCATE middle' => qr/has 2 parts/,
	'DROP INDEX new_name' => qr/trigger feeder_tree .* depends on/);
like(($node->psql('restored', $_))[2], $refusals{$_}, "restored: $_ is refused")
  for sort keys %refusals;

done_testing();
