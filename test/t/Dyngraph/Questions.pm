# Asks the extension about the table "edges", and checks it against
# Dyngraph::Graph.  One statement returns the table's rows beside the answers,
# so both come from the same snapshot whatever else is going on.

package Dyngraph::Questions;

use strict;
use warnings FATAL => 'all';

use Dyngraph::Graph;
use Exporter 'import';
use List::Util qw(max uniqnum);

our @EXPORT_OK = qw(question_names question_sql wrong_answers);

my $TREES = 4;

sub truth { my ($value) = @_; return $value ? 't' : 'f' }

sub spell
{
	my @edges = @_;
	return join ' ', map { join ',', @{$_}{qw(id source target weight)} } @edges;
}

sub spell_by_id
{
	my @edges = @_;
	return spell(sort { $a->{id} <=> $b->{id} } @edges);
}

sub spell_components
{
	my ($graph, @vertices) = @_;
	return join ' ', map { "$_," . $graph->component($_) } @vertices;
}

sub parse_edges
{
	my ($text) = @_;
	my @edges;

	for my $row (split / /, $text)
	{
		my %edge;
		@edge{qw(id source target weight)} = split /,/, $row;
		push @edges, \%edge;
	}
	return @edges;
}

# SQL for a relation's rows as one string, in the order of the first column.
sub listed
{
	my ($columns, $relation, $order) = @_;
	$order //= $columns;
	return "(SELECT string_agg(array_to_string(ARRAY["
	  . join(', ', map { "${_}::text" } split /, /, $columns)
	  . "], ',', ''), ' ' ORDER BY $order) FROM $relation)";
}

sub listed_edges
{
	my ($relation, $order) = @_;
	return listed('id, source, target, weight', $relation, $order // 'id');
}

# Any odd cycle is right, so the one given is checked rather than compared.
sub odd_cycle
{
	my ($graph, $given) = @_;
	my @walk = parse_edges($given);
	my %edges = map { $_->{id} => $_ } $graph->edges;

	return '' if $graph->is_bipartite;
	return 'an odd cycle'
	  if @walk % 2 == 0 || uniqnum(map { $_->{source} } @walk) != @walk;
	for my $i (0 .. $#walk)
	{
		my $step = $walk[$i];
		my $edge = delete $edges{ $step->{id} };
		my $turned = { %$step, source => $step->{target}, target => $step->{source} };
		return 'an odd cycle'
		  if !$edge
		  || $step->{source} != $walk[ $i - 1 ]{target}
		  || !grep { spell($_) eq spell($edge) } $step, $turned;
	}
	return $given;
}

# For each function, the SQL that asks it and the right answer.  In the SQL, :u
# and :v are vertices, and :typed is the graph with the type of its vertices.
# The code gets the graph, u, v and the answer given; NULL is the empty string.
my %QUESTIONS = (
	connected => [
		q{dg_connected(:u, :v, 'edges')},
		sub { my ($g, $u, $v) = @_; truth($g->connected($u, $v)) }
	],
	component => [
		q{dg_component(:u, 'edges')},
		sub { my ($g, $u) = @_; $g->component($u) }
	],
	component_size => [
		q{dg_component_size(:u, 'edges')},
		sub { my ($g, $u) = @_; scalar(my @members = $g->members($u)) }
	],
	component_members => [
		listed('m', q{dg_component_members(:u, 'edges') m}),
		sub { my ($g, $u) = @_; join ' ', $g->members($u) }
	],
	component_count => [
		q{dg_component_count('edges')},
		sub { my ($g) = @_; scalar grep { $g->component($_) == $_ } $g->vertices }
	],
	components => [
		listed('vertex, component', 'dg_components(:typed)'),
		sub { my ($g) = @_; spell_components($g, $g->vertices) }
	],
	is_acyclic => [
		q{dg_is_acyclic('edges')},
		sub { my ($g) = @_; truth($g->edges == $g->forest) }
	],
	is_bipartite => [
		q{dg_is_bipartite('edges')},
		sub { my ($g) = @_; truth($g->is_bipartite) }
	],
	same_side => [
		q{dg_same_side(:u, :v, 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			$g->connected($u, $v) && defined $g->side($u)
			  ? truth($g->side($u) == $g->side($v))
			  : '';
		}
	],
	bipartition => [
		listed('vertex, component, side', 'dg_bipartition(:typed)'),
		sub {
			my ($g) = @_;
			join ' ',
			  map { join ',', $_, $g->component($_), $g->side($_) // '' }
			  $g->vertices;
		}
	],
	odd_cycle => [
		listed_edges('dg_odd_cycle(:typed)', 'seq'),
		sub { my ($g, undef, undef, $given) = @_; odd_cycle($g, $given) }
	],
	msf => [
		listed_edges('dg_msf(:typed)'),
		sub { my ($g) = @_; spell_by_id($g->forest) }
	],
	msf_weight =>
	  [ q{dg_msf_weight('edges')}, sub { my ($g) = @_; $g->forest_weight } ],
	in_msf => [
		q{dg_in_msf(:u, :v, 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			my $edge = $g->named_edge($u, $v);
			truth($edge && scalar grep { $_ == $edge } $g->forest);
		}
	],
	path => [
		listed_edges(q{dg_path(:u, :v, 'edges')}, 'seq'),
		sub { my ($g, $u, $v) = @_; spell($g->path($u, $v)) }
	],
	bottleneck => [
		q{dg_bottleneck(:u, :v, 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			max(map { $_->{weight} } $g->path($u, $v)) // '';
		}
	],
	replacement => [
		listed_edges(q{dg_replacement(:u, :v, 'edges')}),
		sub {
			my ($g, $u, $v) = @_;
			my $edge = $g->named_edge($u, $v);
			$edge ? spell($g->replacement($edge)) : '';
		}
	],
	clusters => [
		listed('vertex, component', 'dg_clusters(1, :typed)'),
		sub {
			my ($g) = @_;
			spell_components($g->where(sub { $_->{weight} <= 1 }), $g->vertices);
		}
	],
	best_swap => [
		listed('increase', 'dg_best_swap(:typed)'),
		sub {
			my ($g) = @_;
			my ($best, $second) = $g->lightest_forest_weights(2);
			defined $second ? $second - $best : '';
		}
	],
	k_smallest_trees => [
		listed('weight', "dg_k_smallest_trees($TREES, :typed)", 'rank'),
		sub { my ($g) = @_; join ' ', $g->lightest_forest_weights($TREES) }
	],
	k_smallest_tree_edges => [
		listed(
			'weight',
			'(SELECT rank, sum(weight) AS weight'
			  . " FROM dg_k_smallest_tree_edges($TREES, :typed) GROUP BY rank) t",
			'rank'),
		sub {
			my ($g) = @_;
			$g->forest ? join ' ', $g->lightest_forest_weights($TREES) : '';
		}
	],
	two_edge => [
		q{dg_two_edge(:u, :v, 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			truth($g->connected($u, $v)
				  && !grep { !$g->without($_)->connected($u, $v) } $g->forest);
		}
	],
	is_bridge => [
		q{dg_is_bridge(:u, :v, 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			my $edge = $g->named_edge($u, $v);
			truth($edge && !$g->without($edge)->connected($u, $v));
		}
	],
	bridges => [
		listed_edges('dg_bridges(:typed)'),
		sub { my ($g) = @_; spell_by_id($g->bridges) }
	],);

sub question_names
{
	my @names = sort keys %QUESTIONS;
	return @names;
}

# A statement that asks the named questions.  "pair" is a query for one row of
# two vertices, and "where" is the index's predicate.
sub question_sql
{
	my (%ask) = @_;
	my $rows = listed_edges(
		"edges WHERE source IS NOT NULL AND target IS NOT NULL AND $ask{where}");
	my $answers = join ', ', map { "'$_', $QUESTIONS{$_}[0]" } @{ $ask{names} };

	$answers =~ s/:([uv])\b/pair.$1/g;
	$answers =~ s/:typed\b/'edges', NULL::$ask{vertex_type}/g;
	return "SELECT u, v, $rows, $answers FROM ($ask{pair}) pair (u, v)";
}

# Describes each wrong answer in the row that such a statement printed.
sub wrong_answers
{
	my ($printed) = @_;
	return "not one row: $printed" if $printed !~ /\A\d+\|\d+\|.*\|.*\|.*\z/;

	my ($u, $v, $rows, %answers) = split /\|/, $printed, -1;
	my $graph = Dyngraph::Graph->new(parse_edges($rows));
	my @wrong;

	for my $name (sort keys %answers)
	{
		my $expected = $QUESTIONS{$name}[1]->($graph, $u, $v, $answers{$name});
		push @wrong,
		  "dg_$name gave '$answers{$name}', not '$expected', "
		  . "with u = $u, v = $v and the rows '$rows'"
		  if $answers{$name} ne $expected;
	}
	return @wrong;
}

1;
