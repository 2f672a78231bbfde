# Vertex connectivity on large graphs: public networks against figures that were
# computed with igraph, a very long path, and cancelled questions.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use File::Spec;
use Test::More;

my %articulation_points = (
	bipartite_gene_disease => 2862,
	flights_openflights => 357,
	internet_as_caida => 2287,
	power_feeder33 => 1,
	power_pegase13659 => 2692,
	power_rte6515 => 1822,
	road_new_york => 46476,
	road_pittsburgh => 3778,
	temporal_bitcoin_otc => 702,
	temporal_collegemsg => 220,);

my $node = start_node('vertex_connectivity');

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

sub create_graph
{
	my ($type, $filling) = @_;

	query(  "DROP TABLE IF EXISTS edges;"
		  . " CREATE UNLOGGED TABLE edges (id bigint, source $type, target $type);"
		  . " $filling; CREATE INDEX ON edges USING dyngraph (source, target) INCLUDE (id)");
	return;
}

# A digest of the blocks and the 3-vertex components, with their numbers.
my $digest = q{
	SELECT (SELECT sum(hashtext(b::text)) FROM dg_biconnected_components('edges', NULL::text) b),
		(SELECT sum(hashtext(c::text)) FROM dg_k_vertex_components(3, 'edges', NULL::text) c)};

sub check_real_graph
{
	my ($name, $file) = @_;
	my $points = q{SELECT count(*) FROM dg_articulation_points('edges', NULL::text)};

	create_graph($name =~ /^flights/ ? 'text' : 'bigint',
		"COPY edges FROM PROGRAM \$\$gzip -dc '$file' | cut -d, -f1-3\$\$ (FORMAT csv, HEADER)");
	is(query($points), $articulation_points{$name}, "$name: articulation points");

	my $before = query($digest);
	query(q{
		CREATE TABLE removed AS SELECT * FROM edges WHERE id % 997 = 3;
		DELETE FROM edges WHERE id % 997 = 3});
	query($digest);
	is(query('SELECT dg_verify()'), 't', "$name: with edges deleted");
	query('INSERT INTO edges SELECT * FROM removed ORDER BY id DESC; DROP TABLE removed');
	is(query("$digest; $points"), "$before\n$articulation_points{$name}",
		"$name: the same numbers with them put back");
	return;
}

my $directory = File::Spec->rel2abs($ENV{DYNGRAPH_DATA}
	  // "$FindBin::RealBin/../../../shared/data");
for my $name (sort keys %articulation_points)
{
	my $file = "$directory/$name.csv.gz";

  SKIP:
	{
		skip "no $name.csv.gz; set DYNGRAPH_DATA", 3 unless -r $file;
		check_real_graph($name, $file);
	}
}

create_graph('integer',
	'INSERT INTO edges SELECT i, i, i + 1 FROM generate_series(1, 1999999) i');
my $deep = q{
	SELECT dg_k_vertex(2, 1000000, 2), dg_is_k_vertex_connected(2),
		(SELECT count(*) FROM dg_articulation_points()),
		(SELECT max(block) FROM dg_biconnected_components()),
		(SELECT count(*) FROM dg_k_vertex_components(3))};
is(query($deep), 'f|f|1999998|1999999|0', 'a path of 2,000,000 vertices');
query('INSERT INTO edges VALUES (0, 2000000, 1)');
is(query($deep), 't|t|0|1|0', 'the same, closed to a ring');

# Each vertex is joined to the next 150 around a ring, which takes long to prove.
create_graph('integer', q{
	INSERT INTO edges SELECT NULL, v, (v + step) % 3000
	FROM generate_series(0, 2999) v, generate_series(1, 150) step});
is(query('SELECT dg_is_k_vertex_connected(2)'), 't', 'a thick ring is 2-connected');
for my $question ('dg_is_k_vertex_connected(300)',
	'count(*) FROM generate_series(1, 3000) v WHERE dg_k_vertex(v, v + 1400, 300)')
{
	my (undef, undef, $error) = $node->psql('postgres',
		"SET statement_timeout = '50ms'; SELECT $question");
	like($error, qr/statement timeout/, "cancelled: $question");
}
is( query(q{
		SELECT dg_is_k_vertex_connected(6), dg_is_k_vertex_connected(301),
			dg_k_vertex(0, 1500, 300), dg_verify();
		SELECT loads FROM dg_graphs WHERE graph = 'edges_source_target_id_idx'::regclass}),
	"t|f|t|t\n1",
	'the next answers are right, from the same graph');

done_testing();
