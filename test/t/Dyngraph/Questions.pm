# Asks the extension about the table "edges", and checks it against
# Dyngraph::Graph.  One statement returns the table's rows beside the answers,
# so both come from the same snapshot whatever else is going on.

package Dyngraph::Questions;

use strict;
use warnings FATAL => 'all';

use Dyngraph::Cuts qw(edge_paths vertex_paths edge_connectivity is_k_vertex_connected
  k_edge_classes k_vertex_blocks articulation_points cycle_equivalent);
use Dyngraph::Graph;
use Dyngraph::Matchings qw(matching_size gallai_edmonds_class);
use Exporter 'import';
use List::Util qw(max reduce uniq uniqnum);

our @EXPORT_OK = qw(question_names question_sql wrong_answers);

my $TREES = 4;

# The k of a question varies with its pair.
my $K_SQL = '(1 + (:u::int + :v::int) % 3)';
sub k_of { my ($u, $v) = @_; return 1 + ($u + $v) % 3 }

sub truth { my ($value) = @_; return $value ? 't' : 'f' }

sub spell
{
	my @edges = @_;
	return join ' ', map { join ',', @{$_}{qw(id source target weight)} } @edges;
}

# A snapshot may see an id twice: in its own row, and in one deleted since.
sub spell_by_id
{
	my @edges = @_;
	return spell(
		sort {
			     $a->{id} <=> $b->{id}
			  || $a->{source} <=> $b->{source}
			  || $a->{target} <=> $b->{target}
			  || $a->{weight} <=> $b->{weight}
		} @edges);
}

sub with_unique_ids
{
	my ($graph) = @_;
	my %count;

	$count{ $_->{id} }++ for $graph->edges;
	return grep { $count{ $_->{id} } == 1 } $graph->edges;
}

my $WITH_UNIQUE_IDS = '(SELECT * FROM (SELECT *, count(*) OVER (PARTITION BY id) FROM :rows r) r WHERE count = 1)';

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
	return listed('id, source, target, weight', $relation, $order);
}

# Any odd cycle is right, so the one given is checked rather than compared.
sub odd_cycle
{
	my ($graph, $given) = @_;
	my @walk = parse_edges($given);
	my %unused;

	$unused{ spell($_) }++ for $graph->edges;
	return '' if $graph->is_bipartite;
	return 'an odd cycle'
	  if @walk % 2 == 0 || uniqnum(map { $_->{source} } @walk) != @walk;
	for my $i (0 .. $#walk)
	{
		my $step = $walk[$i];
		my $turned = { %$step, source => $step->{target}, target => $step->{source} };
		my ($edge) = grep { $unused{$_} } spell($step), spell($turned);
		return 'an odd cycle' if !$edge || $step->{source} != $walk[ $i - 1 ]{target};
		$unused{$edge}--;
	}
	return $given;
}

# Where several sets of edges are right, the one given must be of the graph, have
# this many, and pass a test.
sub some_edges
{
	my ($graph, $given, $count, $is_right) = @_;
	my %times_given;

	$times_given{$_}++ for split / /, $given;
	my @edges = grep { $times_given{ spell($_) } && $times_given{ spell($_) }-- } $graph->edges;
	return @edges == $count && $is_right->(@edges) ? spell_by_id(@edges) : "$count other edges";
}

sub some_cut
{
	my ($graph, $given, $count, $u, @others) = @_;

	return '' if !grep { $_ != $u } @others;
	return some_edges($graph, $given, $count,
		sub { my $rest = $graph->without(@_); grep { !$rest->connected($u, $_) } @others });
}

# SQL for the numbers in each block of a relation, whatever the blocks' names.
sub listed_blocks
{
	my ($column, $relation) = @_;
	return listed('members', "(SELECT string_agg(${column}::text, '+' ORDER BY $column)"
		  . qq{ COLLATE "C" AS members FROM $relation GROUP BY block) t});
}

sub spell_blocks
{
	my @blocks = @_;
	return join ' ', sort map { join '+', sort { $a <=> $b } @$_ } @blocks;
}

sub ids_within
{
	my ($graph, $vertices) = @_;
	my %is_inside = map { $_ => 1 } @$vertices;
	my @edges = grep { $is_inside{ $_->{source} } && $is_inside{ $_->{target} } } $graph->edges;

	return [ map { $_->{id} } grep { $_->{source} != $_->{target} } @edges ];
}

# The edges that these rows' pairs name: a repeated pair names the next one.
sub named_by
{
	my ($graph, @rows) = @_;
	my @named;

	push @named, $graph->without(@named)->named_edge(@{$_}{qw(source target)}) // $named[-1]
	  for @rows;
	return @named;
}

# For each function, the SQL that asks it and the right answer.  In the SQL, :u
# and :v are vertices, :k is 1 to 3, :rows are those of the graph, and :typed is
# the graph with the type of its vertices.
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
			truth($edge && $g->is_bridge($edge));
		}
	],
	bridges => [
		listed_edges('dg_bridges(:typed)'),
		sub { my ($g) = @_; spell_by_id($g->bridges) }
	],
	random_spanning_tree => [
		listed_edges('dg_random_spanning_tree(:k, :typed)'),
		sub {
			my ($g, undef, undef, $given) = @_;
			some_edges($g, $given, scalar $g->forest, sub { Dyngraph::Graph->new(@_)->forest == @_ });
		}
	],

	# Each edge has its id for a colour, so this asks for one edge in the forest.
	colored_msf => [
		"(SELECT sum(f.weight) FROM (SELECT max(id) FROM $WITH_UNIQUE_IDS r WHERE source <> target) t,"
		  . ' dg_colored_msf(ARRAY[coalesce(max, 0)], ARRAY[(max IS NOT NULL)::int], :typed) f)',
		sub {
			my ($g) = @_;
			my $edge = reduce { $a->{id} > $b->{id} ? $a : $b }
			  grep { $_->{source} != $_->{target} } with_unique_ids($g);
			$edge ? $g->forest_weight_with($edge) : '';
		}
	],
	k_edge => [
		q{dg_k_edge(:u, :v, :k, 'edges')},
		sub { my ($g, $u, $v) = @_; truth(edge_paths($g, $u, $v) >= k_of($u, $v)) }
	],
	is_k_edge_connected => [
		q{dg_is_k_edge_connected(:k, 'edges')},
		sub { my ($g, $u, $v) = @_; truth(edge_connectivity($g) >= k_of($u, $v)) }
	],
	k_edge_components => [
		listed('vertex, component', 'dg_k_edge_components(:k, :typed)'),
		sub { my ($g, $u, $v) = @_; join ' ', map { join ',', @$_ } k_edge_classes($g, k_of($u, $v)) }
	],
	min_cut => [
		listed_edges('dg_min_cut(:typed)'),
		sub { my ($g, undef, undef, $given) = @_; some_cut($g, $given, edge_connectivity($g), $g->vertices) }
	],
	min_cut_between => [
		listed_edges(q{dg_min_cut_between(:u, :v, 'edges')}),
		sub { my ($g, $u, $v, $given) = @_; some_cut($g, $given, edge_paths($g, $u, $v), $u, $v) }
	],
	connected_without => [
		q{dg_connected_without(:u, :v, ARRAY(SELECT ARRAY[source, target] FROM :rows r WHERE id % 5 = :k), 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			my @failed = named_by($g, grep { $_->{id} % 5 == k_of($u, $v) } $g->edges);
			truth($g->without(@failed)->connected($u, $v));
		}
	],
	cycle_equivalent => [
		listed('id, answer',
			q{(SELECT a.id, dg_cycle_equivalent(a.source, a.target, b.source, b.target, 'edges') AS answer}
			  . " FROM $WITH_UNIQUE_IDS a JOIN $WITH_UNIQUE_IDS b ON b.id = a.id + :k WHERE a.id % 4 = 0) t"),
		sub {
			my ($g, $u, $v) = @_;
			my %with_id = map { $_->{id} => $_ } with_unique_ids($g);
			my $k = k_of($u, $v);
			join ' ',
			  map { "$_," . (cycle_equivalent($g, named_by($g, @with_id{ $_, $_ + $k })) ? 'true' : 'false') }
			  sort { $a <=> $b } grep { $_ % 4 == 0 && $with_id{ $_ + $k } } keys %with_id;
		}
	],
	forest_decomposition => [
		listed('forest, id', 'dg_forest_decomposition(:k, :typed)'),
		sub {
			my ($g, $u, $v) = @_;
			my ($number, @rows) = (0);
			for my $forest ($g->forests(k_of($u, $v)))
			{
				$number++;
				push @rows, map { "$number,$_" } sort { $a <=> $b } map { $_->{id} } @$forest;
			}
			"@rows";
		}
	],
	certificate => [
		listed_edges('dg_certificate(:k, :typed)'),
		sub {
			my ($g, $u, $v) = @_;
			spell_by_id(uniq $g->first_odd_edges, map { @$_ } $g->forests(k_of($u, $v)));
		}
	],
	k_vertex => [
		q{dg_k_vertex(:u, :v, :k, 'edges')},
		sub { my ($g, $u, $v) = @_; truth(vertex_paths($g, $u, $v, 3) >= k_of($u, $v)) }
	],
	is_k_vertex_connected => [
		q{dg_is_k_vertex_connected(:k, 'edges')},
		sub { my ($g, $u, $v) = @_; truth(is_k_vertex_connected($g, k_of($u, $v))) }
	],
	articulation_points => [
		listed('p', 'dg_articulation_points(:typed) p'),
		sub { my ($g) = @_; join ' ', articulation_points($g) }
	],
	biconnected_components => [
		listed_blocks('id', 'dg_biconnected_components(:typed)'),
		sub { my ($g) = @_; spell_blocks(map { ids_within($g, $_) } k_vertex_blocks($g, 2)) }
	],
	k_vertex_components => [
		listed_blocks('vertex', 'dg_k_vertex_components(greatest(:k, 2), :typed)'),
		sub { my ($g, $u, $v) = @_; spell_blocks(k_vertex_blocks($g, max(k_of($u, $v), 2))) }
	],
	connected_without_vertices => [
		q{dg_connected_without_vertices(:u, :v, ARRAY['12', '17', '23']::vertex[], 'edges')},
		sub {
			my ($g, $u, $v) = @_;
			my @failed = (12, 17, 23);
			truth($g->without_vertices(@failed)->connected($u, $v) && !grep { $_ == $u } @failed);
		}
	],
	matching_size => [ q{dg_matching_size('edges')}, sub { my ($g) = @_; matching_size($g) } ],
	matching => [
		listed_edges('dg_matching(:typed)'),
		sub {
			my ($g, undef, undef, $given) = @_;
			some_edges($g, $given, matching_size($g), sub { Dyngraph::Graph->new(@_)->vertices == 2 * @_ });
		}
	],
	mate => [
		q{dg_mate(:u, 'edges')},
		sub {
			my ($g, $u, undef, $mate) = @_;
			my $is_right = $mate eq ''
			  ? gallai_edmonds_class($g, $u) eq 'D'
			  : $g->multiplicities->{$u}{$mate} && matching_size($g, $u, $mate) + 1 == matching_size($g);
			$is_right ? $mate : 'another vertex';
		}
	],
	gallai_edmonds => [
		listed('vertex, class', 'dg_gallai_edmonds(:typed)'),
		sub { my ($g) = @_; join ' ', map { "$_," . gallai_edmonds_class($g, $_) } $g->vertices }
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
	my $rows = "(SELECT * FROM edges WHERE source IS NOT NULL AND target IS NOT NULL AND $ask{where})";
	my $answers = join ', ', listed_edges(':rows r'),
	  map { "'$_', $QUESTIONS{$_}[0]" } @{ $ask{names} };

	$answers =~ s/:rows\b/$rows/g;
	$answers =~ s/:k\b/$K_SQL/g;
	$answers =~ s/:([uv])\b/pair.$1/g;
	$answers =~ s/:typed\b/'edges', NULL::$ask{vertex_type}/g;
	return "SELECT u, v, $answers FROM ($ask{pair}) pair (u, v)";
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
