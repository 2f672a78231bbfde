# The maximum matchings of a Dyngraph::Graph, by trying each partner in turn.

package Dyngraph::Matchings;

use strict;
use warnings FATAL => 'all';

use Exporter 'import';
use List::Util qw(any max);

our @EXPORT_OK = qw(matching_size gallai_edmonds_class);

# Some maximum matching covers any one vertex that has a neighbor.
sub size_among
{
	my ($graph, $first, @rest) = @_;

	return 0 if !@rest;
	return $graph->{matching_sizes}{"$first @rest"} //= do {
		my @sizes;
		for my $mate (grep { $graph->multiplicities->{$first}{$_} } @rest)
		{
			push @sizes, 1 + size_among($graph, grep { $_ != $mate } @rest);
			last if $sizes[-1] == int((@rest + 1) / 2);
		}
		max(@sizes) // size_among($graph, @rest);
	};
}

# Of the graph without these vertices.
sub matching_size
{
	my ($graph, @removed) = @_;
	my %is_removed = map { $_ => 1 } @removed;

	return size_among($graph, grep { !$is_removed{$_} } $graph->vertices);
}

sub can_be_missed
{
	my ($graph, $vertex) = @_;
	return $graph->{can_be_missed}{$vertex} //=
	  matching_size($graph, $vertex) == matching_size($graph);
}

sub gallai_edmonds_class
{
	my ($graph, $vertex) = @_;

	return 'D' if can_be_missed($graph, $vertex);
	return (any { can_be_missed($graph, $_) } $graph->neighbors($vertex)) ? 'A' : 'C';
}

1;
