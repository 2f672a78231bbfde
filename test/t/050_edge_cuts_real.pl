# Cuts of edges in public networks.  The figures were computed with igraph; for
# larger k, the classes are held against flows and against dg_verify().  The
# files are in $DYNGRAPH_DATA, or else in shared/data beside the checkout.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use File::Spec;
use Test::More;

# The number of components, of bridges, and the MSF's weight to three decimals.
my %figures = (
	power_feeder33 => [ 1, 1, '19.051' ],
	power_rte6515 => [ 1, 2563, '401.756' ],
	power_pegase13659 => [ 1, 6083, '1447.358' ],
	road_pittsburgh => [ 63, 4345, '1588307.871' ],
	road_new_york => [ 1, 52703, '264345.000' ],
	temporal_collegemsg => [ 4, 295, '1895.000' ],
	temporal_bitcoin_otc => [ 4, 833, '-6190.000' ],
	internet_as_caida => [ 1, 0, '26474.000' ],
	flights_openflights => [ 7, 37, '1240409.450' ],
	bipartite_gene_disease => [ 1488, 8323, '3717.172' ],);

my $data = $ENV{DYNGRAPH_DATA} // "$FindBin::RealBin/../../../shared/data";
my @names = grep { -r "$data/$_.csv.gz" } sort keys %figures;
plan skip_all => 'no real graphs; set DYNGRAPH_DATA' if !@names;

my $node = start_node('edge_cuts_real');

sub ask
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

# Is a pair in one class exactly when its smallest cut has at least k edges?
sub classes_match_flows
{
	my ($k) = @_;
	return ask(
		qq{CREATE TEMP TABLE class AS
			SELECT * FROM dg_k_edge_components($k, 'net', NULL::text);
		ANALYZE class;
		WITH coarse AS MATERIALIZED (
			SELECT vertex, lag(vertex) OVER (
				PARTITION BY component ORDER BY md5(vertex)) AS other
			FROM dg_k_edge_components($k - 1, 'net', NULL::text)
		), pair AS MATERIALIZED (
			SELECT u.vertex AS u, v.vertex AS v, u.component = v.component AS together,
				row_number() OVER (PARTITION BY u.component = v.component
					ORDER BY md5(v.vertex)) AS n
			FROM coarse JOIN class u USING (vertex) JOIN class v ON v.vertex = other
		)
		SELECT count(*) FROM pair WHERE CASE WHEN n <= 8
			THEN together <> ((SELECT count(*) FROM dg_min_cut_between(u, v)) >= $k) END}
	) eq '0';
}

for my $name (@names)
{
	my ($components, $bridges, $weight) = @{ $figures{$name} };
	my $file = File::Spec->rel2abs("$data/$name.csv.gz");
	my $smallest = $components > 1 ? 0 : $bridges > 0 ? 1 : 2;

	ask(qq{CREATE UNLOGGED TABLE net (id bigint, source text, target text, weight float8);
		COPY net FROM PROGRAM \$\$gzip -dc '$file' | cut -d, -f1-4\$\$ (FORMAT csv, HEADER);
		CREATE INDEX ON net USING dyngraph (source, target, weight) INCLUDE (id)});

	is( ask(q{SELECT count(DISTINCT component)
			FROM dg_k_edge_components(2, 'net', NULL::text)}),
		$components + $bridges,
		"$name: each bridge makes one more 2-edge class");
	is( ask(qq{SELECT count(*), dg_is_k_edge_connected($smallest + 1)
			FROM dg_min_cut('net', NULL::text)}),
		"$smallest|f", "$name: the minimum cut");
	is( ask(q{SELECT round(sum(weight::numeric), 3)
			FROM dg_forest_decomposition(3, 'net', NULL::text) WHERE forest = 1}),
		$weight, "$name: the first forest");
	is( ask(q{CREATE TEMP TABLE thin AS SELECT * FROM dg_certificate(2, 'net', NULL::text);
			CREATE INDEX ON thin USING dyngraph (source, target);
			SELECT count(*), dg_component_count('thin'),
				dg_is_bipartite('thin') = dg_is_bipartite('net')
			FROM dg_bridges('thin', NULL::text)}),
		"$bridges|$components|t", "$name: the certificate");
	ok(classes_match_flows($_), "$name: $_-edge classes") for 3 .. 5;
	is( ask(q{DELETE FROM net WHERE id IN (SELECT id FROM net ORDER BY md5(id::text) LIMIT 9);
			SELECT dg_verify() FROM dg_k_edge_components(4, 'net', NULL::text) LIMIT 1}),
		't', "$name: after deletions");
	ask('DROP TABLE net');
}

done_testing();
