# Public networks, against figures that were computed with igraph.  The files
# are in $DYNGRAPH_DATA, or else in shared/data beside the checkout.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use File::Spec;
use Test::More;

# "merged" is the number of bridges once parallel rows are merged.
my @columns =
  qw(name edges vertices components largest bipartite bridges msf_weight merged);
my @graphs = (
	[qw(power_feeder33             37     33    1     33 f     1 19.0514            1)],
	[qw(power_rte6515            9037   6515    1   6515 f  2563 401.755806      2759)],
	[qw(power_pegase13659       20467  13659    1  13659 f  6083 1447.358267     6298)],
	[qw(road_pittsburgh         29834  20892   63  20652 f  4345 1588307.871     4391)],
	[qw(road_new_york          365050 264346    1 264346 f 52703 264345         52703)],
	[qw(temporal_collegemsg     59835   1899    4   1893 f   295 1895             398)],
	[qw(temporal_bitcoin_otc    35592   5881    4   5875 f   833 -6190           2290)],
	[qw(internet_as_caida      106762  26475    1  26475 f     0 26474          10182)],
	[qw(flights_openflights     67572   3384    7   3358 f    37 1240409.45       806)],
	[qw(bipartite_gene_disease  26522  14639 1488  11373 t  8323 3717.1724013448115 8323)],
);

my $directory = File::Spec->rel2abs($ENV{DYNGRAPH_DATA}
	  // "$FindBin::RealBin/../../../shared/data");
plan skip_all => 'no real graphs; set DYNGRAPH_DATA'
  unless grep { -r "$directory/$_->[0].csv.gz" } @graphs;

my $session = Dyngraph::Session->new(start_node('real_graphs'), 'session');

sub load
{
	my ($file, $type) = @_;

	$session->query('BEGIN');
	$session->query("CREATE TABLE edges (id bigint PRIMARY KEY, source $type,"
		  . " target $type, weight float8)");
	$session->query("COPY edges FROM PROGRAM \$\$gzip -dc '$file'"
		  . ' | cut -d, -f1-4$$ (FORMAT csv, HEADER)');
	$session->query('COMMIT');
	$session->query(
		'CREATE INDEX ON edges USING dyngraph (source, target, weight) INCLUDE (id)');
	return;
}

sub figures
{
	my ($type) = @_;
	my $typed = "'edges', NULL::$type";
	my %queries = (
		vertices => "count(*) FROM dg_components($typed)",
		components => 'dg_component_count()',
		largest => 'max(dg_component_size(vertex))'
		  . " FROM dg_components($typed) WHERE vertex = component",
		bipartite => 'dg_is_bipartite()',
		bridges => "count(*) FROM dg_bridges($typed)",
		msf_weight => 'dg_msf_weight()',
		forest_edges => "count(*) FROM dg_msf($typed)",
		bridges_one_by_one =>
		  'count(*) FROM edges WHERE dg_is_bridge(source, target)',
		ends_not_two_edge =>
		  'count(*) FROM edges WHERE NOT dg_two_edge(source, target)',);
	my %figures = map { $_ => $session->query("SELECT $queries{$_}") }
	  sort keys %queries;

	$figures{edges} = $session->query('SELECT edges FROM dg_graphs');
	return \%figures;
}

sub check_figures
{
	my ($graph, $type) = @_;
	my %expected = (
		%{$graph}{qw(edges vertices components largest bipartite bridges msf_weight)},
		forest_edges => $graph->{vertices} - $graph->{components},
		bridges_one_by_one => $graph->{bridges},
		ends_not_two_edge => $graph->{bridges});

	is_deeply(figures($type), \%expected, "$graph->{name}: as loaded");

	# Few enough changes at a time that they are applied, and not reloaded.
	$session->query('CREATE TABLE removed AS SELECT * FROM edges'
		  . ' ORDER BY md5(id::text) LIMIT least(300, (SELECT count(*) / 4 FROM edges))');
	$session->query('DELETE FROM edges WHERE id IN (SELECT id FROM removed)');
	is($session->query('SELECT dg_verify()'), 't', "$graph->{name}: with edges deleted");
	$session->query('INSERT INTO edges TABLE removed');
	is_deeply(
		{ %{ figures($type) }, loads => $session->query('SELECT loads FROM dg_graphs') },
		{ %expected, loads => 1 },
		"$graph->{name}: with them put back, and no second load");

	$session->query('BEGIN');
	$session->query(
		'DELETE FROM edges WHERE id IN (SELECT id FROM (SELECT id, row_number() OVER ('
		  . 'PARTITION BY least(source, target), greatest(source, target)) AS n'
		  . ' FROM edges) numbered WHERE n > 1)');
	is($session->query("SELECT count(*) FROM dg_bridges('edges', NULL::$type)"),
		$graph->{merged}, "$graph->{name}: with parallel rows merged");
	$session->query('ROLLBACK');
	return;
}

# 50,751 is the feeder's number of spanning trees by Kirchhoff's theorem.
sub check_feeder_trees
{
	is( $session->query(
			q{WITH trees AS (
				SELECT rank, sum(1::bigint << id::integer) AS edge_set,
					count(DISTINCT id) AS edges, sum(weight) AS weight
				FROM dg_k_smallest_tree_edges(60000) GROUP BY rank
			), ranked AS (
				SELECT rank, weight, lag(weight) OVER (ORDER BY rank) AS previous
				FROM dg_k_smallest_trees(60000)
			)
			SELECT count(*), count(DISTINCT edge_set), bool_and(edges = 32),
				bool_and(abs(trees.weight - ranked.weight) < 1e-9),
				bool_and(ranked.weight >= previous), min(ranked.weight)
			FROM trees FULL JOIN ranked USING (rank)}),
		'50751|50751|t|t|t|19.0514',
		'power_feeder33: every spanning tree, once, in order of weight');
	return;
}

for my $row (@graphs)
{
	my %graph;
	@graph{@columns} = @$row;
	my $file = "$directory/$graph{name}.csv.gz";
	my $type = $graph{name} eq 'flights_openflights' ? 'text' : 'bigint';

  SKIP:
	{
		skip "no $graph{name}.csv.gz", 1 unless -r $file;
		load($file, $type);
		check_figures(\%graph, $type);
		check_feeder_trees() if $graph{name} eq 'power_feeder33';
		$session->query('DROP TABLE edges, removed');
	}
}

$session->quit;
done_testing();
