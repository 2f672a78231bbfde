# Several connections write, roll back and ask at every isolation level.  Each
# answer is compared with recomputation from the rows that its statement sees.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Workload;
use Test::More;

my $STATEMENTS = 3000;
my $first_seed = $ENV{DYNGRAPH_SEED} // 0;
my $rounds = $ENV{DYNGRAPH_ROUNDS} // 1;

my @scenarios = (
	['in turn'],
	[ 'in turn, text vertices, partial index', vertex_type => 'text', where => 'open' ],
	[ 'in turn, with TRUNCATE and eviction', disruptive => 1 ],
	[ 'at once', overlapping => 1 ],
	[ 'at once, with TRUNCATE and eviction', overlapping => 1, disruptive => 1 ],
);

my @ordinary_kinds = (
	Dyngraph::Workload::change_kinds(),
	'commit', 'rollback', 'savepoint', 'rollback to', 'release', 'vacuum',
	map { "ask in $_" } 'autocommit',
	'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE');

my $node = start_node('random_transactions');
my %succeeded;

sub check_scenario
{
	my ($seed, $number) = @_;
	my ($title, %options) = @{ $scenarios[$number] };
	my $workload = Dyngraph::Workload->new($node, %options,
		seed => 1 + $seed * @scenarios + $number);

	$title = "seed $seed, $title";
	$workload->create_table;
	$node->safe_psql('postgres', q{SELECT dg_prewarm('edges')});
	is(join("\n", $workload->run($STATEMENTS)), '', "$title: every answer is right");
	is( $node->safe_psql('postgres',
			q{SELECT loads, changes_applied > 0 FROM dg_graphs WHERE graph = 'graph'::regclass}),
		'1|t',
		"$title: the table was read once") unless $options{disruptive};
	is($node->safe_psql('postgres', q{SELECT dg_verify('edges')}),
		't', "$title: every layer is sound");
	$succeeded{$_} += $workload->succeeded($_)
	  for @ordinary_kinds, qw(truncate evict verify);
	return;
}

for my $seed ($first_seed .. $first_seed + $rounds - 1)
{
	check_scenario($seed, $_) for 0 .. $#scenarios;
}

# Conflicts between the connections must not have starved any of the above.
print map { "$_ succeeded $succeeded{$_} times\n" } sort keys %succeeded;
is(join(', ', grep { $succeeded{$_} < 10 } sort keys %succeeded),
	'', 'every kind of statement succeeded often');
ok( $node->poll_query_until(
		'postgres', q{SELECT n_tup_hot_upd BETWEEN 1 AND n_tup_upd - 1
		FROM pg_stat_user_tables WHERE relname = 'edges'}),
	'some updates were HOT, and some were not');

done_testing();
