# Standing flows, cells and mainlands are kept only where flows go a long way, which
# the random SQL tests never reach.  Here a writer, an old snapshot and a new one
# pull a ring of cliques to and fro.  Two edges cross each gap between its cliques,
# or one if the gap is worn, and every answer follows from which gaps are.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql start_standby);
use List::Util qw(min);
use Test::More;

my $CLIQUES = 2000;
my @PAIRS = map { [ $_ * 97, $_ * 131 + 700 ] } 0 .. 7;

# Clique c has the vertices 5c to 5c + 4, of which the last has no edge to another.
sub pair_questions
{
	my ($function, $k) = @_;
	return map { sprintf '%s(%d, %d, %d)', $function, 5 * $_->[0] + 4, 5 * $_->[1] + 4, $k } @PAIRS;
}

my $QUESTIONS = join ', ',
  (map { ("dg_is_k_edge_connected($_)", "dg_is_k_vertex_connected($_)") } 3, 4),
  (map { (pair_questions('dg_k_edge', $_), pair_questions('dg_k_vertex', $_)) } 3, 4);

sub answers
{
	my (@sessions) = @_;
	return map { $_->query("SELECT concat($QUESTIONS)") } @sessions;
}

# Gap g follows clique g.  Each way round has two paths, or one if it has a worn gap.
sub paths
{
	my ($pair, @worn) = @_;
	my $between = grep { $_ >= $pair->[0] && $_ < $pair->[1] } @worn;
	return 4 - min($between, 1) - min(@worn - $between, 1);
}

sub expected
{
	my (@worn) = @_;
	return join q{}, map { $_ ? 't' : 'f' } (@worn < 2) x 2, (@worn < 1) x 2,
	  (map { paths($_, @worn) >= 3 } @PAIRS) x 2, (map { paths($_, @worn) >= 4 } @PAIRS) x 2;
}

sub joint
{
	my ($gap) = @_;
	return sprintf '(%d, %d)', 5 * $gap + 2, 5 * (($gap + 1) % $CLIQUES);
}

my $primary = start_node('primary', allows_streaming => 1);
sql($primary, qq{
	CREATE TABLE net (source int, target int);
	INSERT INTO net SELECT 5 * c + i, 5 * c + j
	FROM generate_series(0, $CLIQUES - 1) c, generate_series(0, 4) i, generate_series(i + 1, 4) j;
	INSERT INTO net SELECT 5 * c + 2 + i, 5 * ((c + 1) % $CLIQUES) + i
	FROM generate_series(0, $CLIQUES - 1) c, generate_series(0, 1) i;
	CREATE INDEX graph ON net USING dyngraph (source, target)});
my $standby = start_standby($primary, 'standby');
my ($writer, $old, $new) = map { Dyngraph::Session->new($primary, $_) } qw(writer old new);
my $replica = Dyngraph::Session->new($standby, 'replica');

$new->query('SELECT ' . join ', ', pair_questions('dg_k_vertex', 3));
is($new->query(q{SELECT 'k-vertex' = ANY (layers) FROM dg_graphs}), 't', 'long flows buy a mainland');

$old->query('BEGIN ISOLATION LEVEL REPEATABLE READ');
is_deeply([ answers($old) ], [ expected() ], 'with no gap worn');

my @worn;
for my $round (1 .. 30)
{
	my $end = $round % 3 ? 'COMMIT' : 'ROLLBACK';
	my @next = @worn;

	$writer->query('BEGIN');
	if (@next < 2)
	{
		push @next, $round * 617 % $CLIQUES;
		$writer->query('DELETE FROM net WHERE (source, target) = ' . joint($next[-1]));
	}
	else
	{
		$writer->query('INSERT INTO net VALUES ' . joint(shift @next));
	}
	is_deeply([ answers($writer, $new, $old) ],
		[ expected(@next), expected(@worn), expected() ], "round $round: while open");
	$writer->query($end);
	@worn = @next if $end eq 'COMMIT';
	$primary->wait_for_catchup($standby, 'replay', $primary->lsn('flush')) if $round % 2;
	is_deeply([ answers($writer, $round % 2 ? $replica : $new) ],
		[ (expected(@worn)) x 2 ], "round $round: after $end");
}
is($_->query('SELECT dg_verify()'), 't', 'the graph is that of the table') for $old, $replica;
$old->query('COMMIT');
$_->quit for $writer, $old, $new, $replica;

done_testing();
