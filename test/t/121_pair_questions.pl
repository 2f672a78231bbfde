# Many questions about pairs buy a mainland, which nobody has asked for.  It must
# not keep them from being answered, nor be bought for the wrong graph.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Faults qw(fault_sql);
use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql);
use Test::More;

my $CLIQUES = 2000;
my $QUESTIONS = 8;

# A ring of cliques of five, each joined to the next by two edges; and its start.
my $node = start_node('pair_questions');
sql($node, qq{
	CREATE TABLE net (source int, target int);
	INSERT INTO net SELECT 5 * c + i, 5 * c + j
	FROM generate_series(0, $CLIQUES - 1) c, generate_series(0, 4) i, generate_series(i + 1, 4) j;
	INSERT INTO net SELECT 5 * c + 2 + i, 5 * ((c + 1) % $CLIQUES) + i
	FROM generate_series(0, $CLIQUES - 1) c, generate_series(0, 1) i;
	CREATE INDEX ring ON net USING dyngraph (source, target);
	CREATE INDEX start ON net USING dyngraph (source, target) WHERE source < 15 AND target < 15});

sub outcome
{
	my ($session, $query) = @_;

	$session->start($query);
	return join q{ }, $session->result;
}

sub bytes_of
{
	my ($graph) = @_;
	return sql($node, "SELECT memory_bytes FROM dg_graphs WHERE graph = '$graph'::regclass");
}

for my $function (qw(dg_k_edge dg_k_vertex))
{
	my $far = "$function(4, 5004, 3, 'ring')";
	my $near = "$function(4, 9, 3, 'start')";
	my $many = "FROM generate_series(1, $QUESTIONS)";
	my $load = "SELECT $function(4, 4, 3, 'ring'), $function(4, 4, 3, 'start')";
	my ($cramped, $unlucky, $both) =
	  map { Dyngraph::Session->new($node, $_) } qw(cramped unlucky both);

	sql($node, "SELECT dg_evict('ring'), dg_evict('start'); $load");
	my ($ring, $start) = map { bytes_of($_) } qw(ring start);

	$cramped->query('SET dyngraph.memory_limit = ' . (int(($ring + $start) / 1024) + 10));
	is(outcome($cramped, "SELECT bool_and($far) $many"), '00000 t',
		"$function does without what there is no room for");

	# Those flows may have bought cells, which need no room and would shorten the next.
	sql($node, "SELECT dg_evict('ring'); $load");

	# As a timeout would, the same fault awaits each attempt.
	$unlucky->query(fault_sql(step => 'resize'));
	like(outcome($unlucky, "SELECT bool_and($far) $many"), qr/^53200/, 'a purchase fails');
	sql($node, $load);
	$unlucky->query(fault_sql(step => 'resize'));
	is(outcome($unlucky, "SELECT $far"), '00000 t', 'and the next question does not repeat it');

	sql($node, $load);
	($ring, $start) = map { bytes_of($_) } qw(ring start);
	is(outcome($both, "SELECT bool_and($far), bool_or($near) $many"), '00000 t|f',
		'two graphs are asked in turn');
	cmp_ok(bytes_of('ring'), '>', $ring, 'the one with the long flows gets a mainland');
	is(bytes_of('start'), $start, 'and the other none');
	$_->quit for $cramped, $unlucky, $both;
}

done_testing();
