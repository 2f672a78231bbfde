# Straits are drawn only between large, well-mixed parts, which the random SQL
# tests never reach.  Here a writer, an old snapshot and a new one move the few
# edges between two such parts, and every answer follows from their number.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Faults qw(fault_sql);
use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql start_standby);
use Test::More;

my $SIZE = 3001;
my @KS = (2, 3, 4);

sub across
{
	my ($function, $k) = @_;
	return "(SELECT count(*) FILTER (WHERE $function(7 * i, $SIZE + 11 * i, $k)) FROM generate_series(1, 4) i)";
}

my $QUESTIONS = join ', ', map {
	(   "dg_is_k_edge_connected($_)", "dg_is_k_vertex_connected($_)",
		across('dg_k_edge', $_), across('dg_k_vertex', $_),
		"dg_k_edge(5, 1500, $_)", "dg_k_vertex($SIZE + 5, $SIZE + 1500, $_)")
} @KS;

sub answers
{
	my (@sessions) = @_;
	return map { $_->query("SELECT concat($QUESTIONS)") } @sessions;
}

sub expected
{
	my (@joints) = @_;
	return join q{}, map { @joints >= $_ ? 'tt44tt' : 'ff00tt' } @KS;
}

# No two have an end in common.
sub joint
{
	my ($number) = @_;
	return sprintf '(%d, %d)', $number * 617 % $SIZE, $SIZE + $number * 389 % $SIZE;
}

# The first three steps alone make each part 6-vertex-connected.
my @joints = (100, 101);
my $primary = start_node('primary', allows_streaming => 1);
sql($primary, qq{
	CREATE TABLE net (source int, target int);
	INSERT INTO net SELECT first + v, first + w % $SIZE
	FROM unnest(ARRAY[0, $SIZE]) first, generate_series(0, $SIZE - 1) v,
		unnest(ARRAY[v + 1, v + 2, v + 3, v * 57 + 5, v * 1201 + 9, v * v + 13]) w;
	INSERT INTO net VALUES ${\ join ', ', map { joint($_) } @joints};
	CREATE INDEX graph ON net USING dyngraph (source, target)});
my $standby = start_standby($primary, 'standby');
my ($writer, $old, $new) = map { Dyngraph::Session->new($primary, $_) } qw(writer old new);
my $replica = Dyngraph::Session->new($standby, 'replica');

# Two blocked flows pay for straits, and not yet for a mainland.
my $blocked = "SELECT dg_k_vertex(1, $SIZE + 1, 3)";
my $has_layer = q{SELECT 'k-vertex' = ANY (layers) FROM dg_graphs};

is($new->query($blocked), 'f', 'two vertices part the graph');
is($new->query($has_layer), 'f', 'one long flow buys nothing');
$new->query(fault_sql(step => 'resize'));
$new->start($blocked);
is(($new->result)[0], '53200', 'a second buys straits, which may fail');
is($new->query($blocked), 'f', 'and the next question does not repeat that');
$writer->query($blocked) for 1, 2;
is($writer->query($has_layer), 't', 'they take the layer');

$old->query('BEGIN ISOLATION LEVEL REPEATABLE READ');
my $at_first = expected(@joints);
is_deeply([ answers($old) ], [$at_first], 'with two joints');

for my $round (1 .. 36)
{
	my $end = $round % 4 ? 'COMMIT' : 'ROLLBACK';
	my $wanted = (3, 5, 4, 1, 4, 0, 2)[ $round % 7 ];
	my @next = @joints;

	$writer->query('BEGIN');
	while (@next > 0 && @next >= $wanted)
	{
		$writer->query('DELETE FROM net WHERE (source, target) = ' . joint(shift @next));
	}
	while (@next < $wanted)
	{
		push @next, 200 + 10 * $round + @next;
		$writer->query('INSERT INTO net VALUES ' . joint($next[-1]));
	}
	is_deeply([ answers($writer, $new, $old) ],
		[ expected(@next), expected(@joints), $at_first ], "round $round: while open");
	$writer->query($end);
	@joints = @next if $end eq 'COMMIT';
	$primary->wait_for_catchup($standby, 'replay', $primary->lsn('flush')) if $round % 2;
	is_deeply([ answers($writer, $round % 2 ? $replica : $new) ],
		[ (expected(@joints)) x 2 ], "round $round: after $end");
}
is($_->query('SELECT dg_verify()'), 't', 'the graph is that of the table') for $old, $new, $replica;
$old->query('COMMIT');
$_->quit for $writer, $old, $new, $replica;

done_testing();
