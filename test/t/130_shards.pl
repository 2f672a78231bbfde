# The files of examples/shards on a coordinator and three shards.  The
# coordinator also holds every edge, in a table to compare with.

use strict;
use warnings FATAL => 'all';
use feature 'state';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql error_of start_standby wait_until);
use List::Util qw(all);
use PostgreSQL::Test::Utils;
use Test::More;

my $example = ($ENV{DYNGRAPH_EXAMPLES} // 'examples') . '/shards';
my $seed = $ENV{DYNGRAPH_SEED} // 1;
my $rounds = 40 * ($ENV{DYNGRAPH_ROUNDS} // 1);

my $refresh = 'SELECT * FROM refresh_kept_graph()';
my $pairs = 'generate_series(0, 15, 5) u, generate_series(1, 15, 3) v';

# All that docs/shards.md promises for k = 3.  G stands for the graph.
my %questions = (
	components => 'SELECT * FROM dg_components(G)',
	acyclic => 'SELECT dg_is_acyclic(G)',
	bipartite => 'SELECT dg_is_bipartite(G)',
	sides => 'SELECT * FROM dg_bipartition(G)',
	forest => 'SELECT * FROM dg_msf(G)',
	weight => 'SELECT dg_msf_weight(G)',
	clusters => 'SELECT * FROM dg_clusters(1, G)',
	paths => "SELECT * FROM $pairs, dg_path(u, v, G)",
	replacements =>
	  'SELECT * FROM dg_msf(G) e, dg_replacement(e.source, e.target, G) r',
	swap => 'SELECT increase FROM dg_best_swap(G)',
	trees => 'SELECT rank, weight FROM dg_k_smallest_trees(3, G)',
	bridges => 'SELECT * FROM dg_bridges(G)',
	classes =>
	  'SELECT * FROM generate_series(2, 3) k, dg_k_edge_components(k, G)',
	survives =>
	  'SELECT k, dg_is_k_edge_connected(k, G) FROM generate_series(1, 3) k',
	cut => 'SELECT least(count(*), 3) FROM dg_min_cut(G)',
	cuts => "SELECT u, v, (SELECT least(count(*), 3)
		FROM dg_min_cut_between(u, v, G)) FROM $pairs WHERE u <> v",
	outages => 'SELECT a.*, b.*, dg_connected_without(a.source, a.target,
			ARRAY[[a.source, a.target], [b.source, b.target]], G)
		FROM dg_msf(G) a, dg_msf(G) b WHERE a > b');

sub run_file
{
	my ($node, $file, %variables) = @_;
	my (undef, undef, $errors) = $node->psql(
		'postgres',
		"SET client_min_messages = warning;\n" . slurp_file("$example/$file"),
		extra_params => [ map { "--set=$_=$variables{$_}" } keys %variables ]);
	return $errors;
}

sub answers
{
	my ($session, $graph) = @_;
	my @names = sort keys %questions;
	my $columns = join ', ',
	  map { "ARRAY(SELECT q::text FROM ($questions{$_}) q ORDER BY 1)" } @names;
	my %answers;

	@answers{@names} = split /\|/,
	  $session->query('SELECT ' . $columns =~ s/\bG\b/'$graph'/gr);
	return \%answers;
}

# Compiling the statement of all the questions would take seconds each time.
local $ENV{PGOPTIONS} = '-c jit=off';

my @shards = qw(east north south);
my $coordinator = start_node('coordinator', allows_streaming => 1);
my %nodes = map { $_ => start_node($_, allows_streaming => 1) } @shards;

for my $node ($coordinator, values %nodes)
{
	is(run_file($node, 'shard.sql', k => 3), '', 'a shard is set up');
	sql($node, 'ALTER TABLE edges ADD tag int');
}
is(run_file($coordinator, 'coordinator.sql'), '', 'the coordinator is set up');

sub add_shard
{
	my ($name, $node, $database) = @_;
	return run_file(
		$coordinator, 'add_shard.sql',
		name => $name,
		host => $node->host,
		port => $node->port,
		dbname => $database);
}

like(add_shard('north', $nodes{north}, 'misspelt'),
	qr/could not connect/, 'a shard that does not answer is refused');
is(add_shard($_, $nodes{$_}, 'postgres'), '', "$_ is added") for @shards;

my $asker = Dyngraph::Session->new($coordinator, 'coordinator');
my %sessions = map { $_ => Dyngraph::Session->new($nodes{$_}, $_) } @shards;

# Changes a shard, and the table of all edges alike.
sub change
{
	my ($shard, $sql) = @_;

	$_->query($sql) for $sessions{$shard}, $asker;
	return;
}

# Four groups of four vertices, crowded inside and seldom joined.  Ids, weights
# and whole rows repeat.  Only an odd edge joins two vertices of one parity.
sub random_row
{
	my ($odd_share) = @_;
	my $source = int rand 16;
	my $group = rand() < 0.04 ? int rand 4 : $source >> 2;
	my $parity = rand() < $odd_share ? $source % 2 : 1 - $source % 2;

	return join ', ', (1, 2, 'NULL')[ rand 3 ], $source,
	  4 * $group + 2 * int(rand 2) + $parity, 1 + int rand 3;
}

# Replaces a tenth of the edges, and then makes their number $size.
sub churn
{
	my ($size, $odd_share) = @_;
	state @tags;
	state $last_tag = 0;
	my (@gone, %new);

	push @gone, splice @tags, rand @tags, 1 while @tags > 0.9 * $size;
	while (@tags < $size)
	{
		push @tags, ++$last_tag;
		push @{ $new{ $shards[ rand @shards ] } },
		  '(' . random_row($odd_share) . ", $last_tag)";
	}
	change($_, "DELETE FROM edges WHERE tag = ANY ('{@{[ join ',', @gone ]}}')")
	  for @shards;
	change($_, 'INSERT INTO edges VALUES ' . join ', ', @{ $new{$_} })
	  for sort keys %new;
	return;
}

sub surplus
{
	my ($these, $those) = @_;
	return "(SELECT count(*) FROM (TABLE $these EXCEPT ALL TABLE $those) d)";
}

sub differences
{
	return $asker->query('SELECT '
		  . surplus('live_graph', 'kept_graph') . ', '
		  . surplus('kept_graph', 'live_graph'));
}

# The versions of the table's rows, which any write would replace.
sub versions
{
	return { map { $_ => 1 } split /\n/,
		$asker->query('SELECT ctid, xmin FROM kept_graph') };
}

sub check_refresh
{
	my ($name) = @_;
	my $wanted = differences();
	my $before = versions();
	my $told = $asker->query($refresh);
	my $after = versions();
	my $written = join '|', scalar(grep { !$before->{$_} } keys %$after),
	  scalar(grep { !$after->{$_} } keys %$before);

	is_deeply([ $told, $written, differences() ], [ $wanted, $wanted, '0|0' ],
		"$name: the refresh writes what differs, and no more");
	return $told;
}

subtest 'answers under churn' => sub {
	my (%seen, $most_left_out);

	note "seed $seed";
	srand $seed;
	for my $round (0 .. $rounds - 1)
	{
		churn((3, 12, 40, 100, 250, 400, 400, 400, 150, 30)[ $round % 10 ],
			$round % 20 < 10 ? 0 : 0.02);
		check_refresh("round $round");

		my $whole = answers($asker, 'edges');
		is_deeply(answers($asker, $_), $whole, "round $round: $_")
		  for qw(live_graph kept_graph);
		$seen{$_}{ $whole->{$_} } = 1 for keys %$whole;
		$most_left_out ||= $asker->query(
			'SELECT count(*) > 2 * (SELECT count(*) FROM kept_graph) FROM edges')
		  eq 't';
	}
	ok((all { keys %$_ > 1 } values %seen), 'every answer has varied');
	ok($most_left_out, 'at times most edges have stayed on their shards');
};

my $link = 'INSERT INTO edges VALUES (NULL, 100, 101, 1, -1)';
my $is_bridge = "SELECT dg_is_bridge(100, 101, 'kept_graph')";

subtest 'equal rows' => sub {
	is(check_refresh('no change'), '0|0', 'nothing is written');
	change('north', $link);
	is(check_refresh('one row'), '1|0', 'one row is inserted');
	is($asker->query($is_bridge), 't', 'it is a bridge');
	for my $shard (qw(north south))
	{
		change($shard, $link =~ s/-1/-2/r);
		is(check_refresh("its copy on $shard"), '1|0', 'the copy is inserted');
		is($asker->query($is_bridge), 'f', 'it is a second edge');
		change($shard, 'DELETE FROM edges WHERE tag = -2');
		is(check_refresh('the copy goes'), '0|1', 'one of the two is deleted');
		is($asker->query($is_bridge), 't', 'the other stays');
	}
};

subtest 'concurrent refreshes' => sub {
	my ($early, $late) =
	  map { Dyngraph::Session->new($coordinator, $_) } qw(early late);

	change('east', 'INSERT INTO edges VALUES (1, 200, 201, 1)');
	$early->query('BEGIN');
	is($early->query($refresh), '1|0', 'one refresh is under way');
	is($asker->query("SELECT dg_connected(200, 201, 'kept_graph')"),
		'f', 'a reader neither waits for it nor sees it');
	$late->start($refresh);
	wait_until($coordinator, 'EXISTS (SELECT FROM pg_locks WHERE NOT granted)');
	change('east', 'INSERT INTO edges VALUES (1, 202, 203, 1), (1, 204, 205, 1)');
	$early->query('COMMIT');
	is(($late->result)[1], '2|0', 'the next waits, and writes only what is new');
	is(differences(), '0|0', 'the table is right');

	change('east', 'INSERT INTO edges VALUES (1, 206, 207, 1)');
	$late->query('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
	$early->query($refresh);
	$late->start($refresh);
	is(($late->result)[0], '40001', 'one with an older snapshot fails');
	$_->quit for $early, $late;
	is(differences(), '0|0', 'the table is still right');
};

my $replica = start_standby($coordinator, 'replica');
my $spare = start_standby($nodes{south}, 'spare');

subtest 'replicas of the coordinator' => sub {
	my $reader = Dyngraph::Session->new($replica, 'replica');

	for my $size (200, 220, 60)
	{
		churn($size, 0.02);
		$asker->query($refresh);
		$coordinator->wait_for_catchup($replica);
		is_deeply(answers($reader, $_), answers($asker, 'edges'), "$size edges: $_")
		  for qw(live_graph kept_graph);
	}
	is($reader->query("SELECT loads FROM dg_graphs WHERE edge_table = 'kept_graph'::regclass"),
		1, 'the replica follows the refreshes without loading again');
	$reader->quit;
};

sub check_outage
{
	my ($name, $error) = @_;
	my $as_of = 'SELECT as_of FROM kept_graph_refreshed';
	my @before = (versions(), $asker->query($as_of), answers($asker, 'kept_graph'));

	for my $sql ("SELECT dg_component_count('live_graph')", $refresh)
	{
		$asker->start($sql);
		like(($asker->result)[1], $error, "$name: $sql fails");
		like(error_of($coordinator, $sql), $error, 'in a new session too');
	}
	is_deeply([ versions(), $asker->query($as_of), answers($asker, 'kept_graph') ],
		\@before, "$name: the table is as it was");
	return;
}

subtest 'a shard that fails' => sub {
	churn(100, 0.02);
	isnt(differences(), '0|0', 'a refresh would have work to do');

	$sessions{north}->query('DROP INDEX edges_source_target_weight_id_idx');
	check_outage('no index', qr/ERROR:.*dyngraph index/);
	$sessions{north}->query(
		'CREATE INDEX ON edges USING dyngraph (source, target, weight) INCLUDE (id)');

	$_->quit for values %sessions;
	$nodes{south}->wait_for_catchup($spare);
	$nodes{south}->stop('immediate');
	check_outage('down', qr/ERROR:  could not connect to server "south"/);

	$asker->query(sprintf "ALTER SERVER south OPTIONS (SET host '%s,%s', SET port '%d,%d')",
		$nodes{south}->host, $spare->host, $nodes{south}->port, $spare->port);
	check_refresh('its replica stands in');
	is_deeply(answers($asker, $_), answers($asker, 'edges'), "its replica stands in: $_")
	  for qw(live_graph kept_graph);
};

$asker->quit;
done_testing();
