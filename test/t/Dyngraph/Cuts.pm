# The cuts and blocks of a Dyngraph::Graph, by counting disjoint paths.

package Dyngraph::Cuts;

use strict;
use warnings FATAL => 'all';

use Exporter 'import';
use List::Util qw(all first min);

our @EXPORT_OK = qw(edge_paths vertex_paths edge_connectivity is_k_vertex_connected
  k_edge_classes k_vertex_blocks articulation_points cycle_equivalent);

my $INFINITE = 1000;

# The greatest flow, up to a limit, by one augmenting path at a time.
sub flow
{
	my ($capacity, $source, $sink, $limit) = @_;
	my %flow;

	for my $found (0 .. $limit - 1)
	{
		my %came_from = ($source => $source);
		my @reached = ($source);

		while (!exists $came_from{$sink})
		{
			my $from = shift @reached // return $found;
			for my $to (keys %{ $capacity->{$from} // {} })
			{
				next if exists $came_from{$to} || $capacity->{$from}{$to} <= ($flow{"$from $to"} // 0);
				$came_from{$to} = $from;
				push @reached, $to;
			}
		}
		for (my $to = $sink; $to ne $source; $to = $came_from{$to})
		{
			$flow{"$came_from{$to} $to"}++;
			$flow{"$to $came_from{$to}"}--;
		}
	}
	return $limit;
}

sub edge_paths
{
	my ($graph, $u, $v, $limit) = @_;
	return flow($graph->multiplicities, $u, $v, $limit // $INFINITE);
}

# Each vertex is an arc from its way in to its way out.
sub split_vertices
{
	my ($graph) = @_;
	my %capacity;

	for my $from ($graph->vertices)
	{
		for my $arc ([ "in$from", "out$from" ], map { [ "out$from", "in$_" ] } $graph->neighbors($from))
		{
			$capacity{ $arc->[0] }{ $arc->[1] } = 1;
			$capacity{ $arc->[1] }{ $arc->[0] } = 0;
		}
	}
	return \%capacity;
}

sub vertex_paths
{
	my ($graph, $u, $v, $limit) = @_;

	return $limit if $u == $v;
	return flow($graph->{split} //= split_vertices($graph), "out$u", "in$v", $limit);
}

sub edge_connectivity
{
	my ($graph) = @_;
	my ($first, @others) = $graph->vertices;
	my $least = $INFINITE;

	$least = edge_paths($graph, $first, $_, $least) for @others;
	return $least;
}

# Can no removal of fewer than k other vertices part these two?
sub inseparable
{
	my ($graph, $u, $v, $k) = @_;

	return 1 if $u == $v || $graph->multiplicities->{$u}{$v};
	return min(map { scalar $graph->neighbors($_) } $u, $v) >= $k
	  && vertex_paths($graph, $u, $v, $k) == $k;
}

# Of any k vertices, one stays after the removal.
sub is_k_vertex_connected
{
	my ($graph, $k) = @_;
	my @vertices = $graph->vertices;

	return @vertices > $k && all {
		my $u = $_;
		all { inseparable($graph, $u, $_, $k) } @vertices
	} @vertices[ 0 .. $k - 1 ];
}

# For each vertex in order, it and the least one to which it has k paths.
sub k_edge_classes
{
	my ($graph, $k) = @_;
	my (@names, @pairs);

	for my $vertex ($graph->vertices)
	{
		my $name = first { edge_paths($graph, $vertex, $_, $k) == $k } @names;
		push @names, $vertex if !defined $name;
		push @pairs, [ $vertex, $name // $vertex ];
	}
	return @pairs;
}

# Two blocks share fewer than k vertices, so any k inseparable ones name theirs.
sub k_vertex_blocks
{
	my ($graph, $k) = @_;
	my @vertices = $graph->vertices;
	my (%close, %blocks);

	for my $u (@vertices)
	{
		$close{$u}{$_} = $close{$_}{$u} = 1
		  for grep { $_ >= $u && inseparable($graph, $u, $_, $k) } @vertices;
	}

	# Each entry is the last vertex chosen, and all that are close to each chosen.
	my @choices = ([ -1, @vertices ]);
	for (1 .. $k)
	{
		my @longer;
		for my $choice (@choices)
		{
			my ($latest, @common) = @$choice;
			for my $next (grep { $_ > $latest } @common)
			{
				push @longer, [ $next, grep { $close{$next}{$_} } @common ];
			}
		}
		@choices = @longer;
	}
	$blocks{"@{$_}[ 1 .. $#$_ ]"} = 1 for @choices;
	return map { [ split / / ] } keys %blocks;
}

sub articulation_points
{
	my ($graph) = @_;

	return grep {
		my ($first, @others) = $graph->neighbors($_);
		my $rest = $graph->without_vertices($_);
		!all { $rest->connected($first, $_) } @others;
	} $graph->vertices;
}

sub cycle_equivalent
{
	my ($graph, $one, $other) = @_;
	my $bridges = grep { $graph->is_bridge($_) } $one, $other;

	return $one == $other || $bridges == 2
	  || ($bridges == 0 && $graph->without($one)->is_bridge($other));
}

1;
