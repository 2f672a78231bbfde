# A small graph, and its properties by their definitions, however slowly.
# Vertices are numbers; an edge is a hash of id, source, target and weight.

package Dyngraph::Graph;

use strict;
use warnings FATAL => 'all';

use List::Util qw(first max min sum0 uniqnum);

sub ends
{
	my ($edge) = @_;
	return ($edge->{source}, $edge->{target});
}

sub new
{
	my ($class, @edges) = @_;
	my @ordered = sort {
		     $a->{weight} <=> $b->{weight}
		  || min(ends($a)) <=> min(ends($b))
		  || max(ends($a)) <=> max(ends($b))
		  || $a->{id} <=> $b->{id}
	} @edges;

	return _in_order($class, @ordered);
}

# Kruskal's algorithm, over the edges in the order given.
sub _in_order
{
	my ($class, @edges) = @_;
	my (%parent, @forest);
	my $self = bless { edges => \@edges, parent => \%parent }, $class;

	for my $edge (@edges)
	{
		my ($u, $v) = map { $self->component($_) } ends($edge);
		next if $u == $v;
		$parent{ max($u, $v) } = min($u, $v);
		push @forest, $edge;
	}
	$self->{forest} = \@forest;
	return $self;
}

sub edges  { my ($self) = @_; return @{ $self->{edges} } }
sub forest { my ($self) = @_; return @{ $self->{forest} } }

sub forest_weight
{
	my ($self) = @_;
	return sum0 map { $_->{weight} } $self->forest;
}

sub vertices
{
	my ($self) = @_;
	$self->{vertices} //= [ sort { $a <=> $b } uniqnum map { ends($_) } $self->edges ];
	return @{ $self->{vertices} };
}

# For two different vertices, the number of edges that join them.
sub multiplicities
{
	my ($self) = @_;

	return $self->{multiplicities} //= do {
		my %count;
		for my $edge (grep { $_->{source} != $_->{target} } $self->edges)
		{
			$count{ $edge->{source} }{ $edge->{target} }++;
			$count{ $edge->{target} }{ $edge->{source} }++;
		}
		\%count;
	};
}

sub neighbors
{
	my ($self, $vertex) = @_;
	return keys %{ $self->multiplicities->{$vertex} // {} };
}

sub component
{
	my ($self, $vertex) = @_;
	$vertex = $self->{parent}{$vertex} while exists $self->{parent}{$vertex};
	return $vertex;
}

sub connected
{
	my ($self, $u, $v) = @_;
	return $self->component($u) == $self->component($v);
}

sub members
{
	my ($self, $vertex) = @_;
	my @members = grep { $self->connected($_, $vertex) } $self->vertices;
	return @members ? @members : ($vertex);
}

# The graph of the edges for which a function, given $_, is true.
sub where
{
	my ($self, $keeps) = @_;
	return _in_order(ref $self, grep { $keeps->() } $self->edges);
}

sub without
{
	my ($self, @edges) = @_;
	my %is_gone = map { $_ => 1 } @edges;
	return $self->where(sub { !$is_gone{$_} });
}

sub without_vertices
{
	my ($self, @vertices) = @_;
	my %is_gone = map { $_ => 1 } @vertices;
	return $self->where(sub { !$is_gone{ $_->{source} } && !$is_gone{ $_->{target} } });
}

sub named_edge
{
	my ($self, $u, $v) = @_;
	return first {
		min(ends($_)) == min($u, $v) && max(ends($_)) == max($u, $v)
	} $self->edges;
}

sub is_bridge
{
	my ($self, $edge) = @_;
	return !$self->without($edge)->connected(ends($edge));
}

sub bridges
{
	my ($self) = @_;
	return grep { $self->is_bridge($_) } $self->forest;
}

# The first k forests, each the lightest in what those before it leave.
sub forests
{
	my ($self, $k) = @_;
	return $k == 0 ? () : ([ $self->forest ], $self->without($self->forest)->forests($k - 1));
}

# For each component, the first edge that closes an odd cycle with the forest.
sub first_odd_edges
{
	my ($self) = @_;
	my $forest = _in_order(ref $self, $self->forest);
	my %first;

	$first{ $self->component($_->{source}) } //= $_
	  for grep { $forest->side($_->{source}) == $forest->side($_->{target}) } $self->edges;
	return values %first;
}

# The weight of the lightest spanning forest that has this edge.
sub forest_weight_with
{
	my ($self, $edge) = @_;
	return _in_order(ref $self, $edge, $self->edges)->forest_weight;
}

# The edge that enters the forest when one is deleted, if any does.
sub replacement
{
	my ($self, $edge) = @_;
	my %in_forest = map { $_ => 1 } $self->forest;
	return grep { !$in_forest{$_} } $self->without($edge)->forest;
}

# The forest's edges from u to v, each turned to point along the way.
sub path
{
	my ($self, $u, $v) = @_;
	my %path_to = ($u => []);
	my @reached = ($u);

	while (defined(my $from = shift @reached))
	{
		for my $edge ($self->forest)
		{
			next unless grep { $_ == $from } ends($edge);
			my $to = sum0(ends($edge)) - $from;
			next if $path_to{$to};
			$path_to{$to} =
			  [ @{ $path_to{$from} }, { %$edge, source => $from, target => $to } ];
			push @reached, $to;
		}
	}
	return @{ $path_to{$v} // [] };
}

# 0 or 1, or undef in a component with an odd cycle.
sub side
{
	my ($self, $vertex) = @_;

	if (!$self->{sides})
	{
		my %sides = map {
			$_ => scalar($self->path($self->component($_), $_)) % 2
		} $self->vertices;
		my @odd = grep { $sides{ $_->{source} } == $sides{ $_->{target} } }
		  $self->edges;
		$sides{$_} = undef for map { $self->members($_->{source}) } @odd;
		$self->{sides} = \%sides;
	}
	return exists $self->{sides}{$vertex} ? $self->{sides}{$vertex} : 0;
}

sub is_bipartite
{
	my ($self) = @_;
	return !grep { !defined $self->side($_) } $self->vertices;
}

# The weights of the k lightest spanning forests, by Lawler's partition: each
# other forest keeps the first few edges of a known one, and lacks the next.
sub lightest_forest_weights
{
	my ($self, $k) = @_;
	my @parts = ({ graph => $self, kept => 0 });
	my @weights;

	while (@parts && @weights < $k)
	{
		@parts = sort { $a->{graph}->forest_weight <=> $b->{graph}->forest_weight }
		  @parts;
		my ($graph, $kept) = @{ shift @parts }{qw(graph kept)};
		my @forest = $graph->forest;
		push @weights, $graph->forest_weight;

		for my $next ($kept .. $#forest)
		{
			my %is_placed = map { $_ => 1 } @forest[ 0 .. $next ];
			my $part = _in_order(ref $self, @forest[ 0 .. $next - 1 ],
				grep { !$is_placed{$_} } $graph->edges);
			push @parts, { graph => $part, kept => $next }
			  if $part->forest == @forest;
		}
	}
	return @weights;
}

1;
