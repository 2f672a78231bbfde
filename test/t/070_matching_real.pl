# Maximum matchings of public networks, against figures computed elsewhere.  The
# files are in $DYNGRAPH_DATA, or else in shared/data beside the checkout.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use File::Spec;
use Test::More;

my %sizes = (
	power_feeder33 => 16,
	power_rte6515 => 2677,
	power_pegase13659 => 4797,
	road_pittsburgh => 10_126,
	road_new_york => 128_224,
	temporal_collegemsg => 744,
	temporal_bitcoin_otc => 1514,
	internet_as_caida => 3680,
	flights_openflights => 1157,
	bipartite_gene_disease => 4539);

my $directory = File::Spec->rel2abs($ENV{DYNGRAPH_DATA}
	  // "$FindBin::RealBin/../../../shared/data");
my @names = grep { -r "$directory/$_.csv.gz" } sort keys %sizes;
plan skip_all => 'no real graphs; set DYNGRAPH_DATA' unless @names;

my $node = start_node('matching_real');

# The size, and twice the size as the ends of dg_matching() and by dg_mate().
my $figures = q{
	SELECT dg_matching_size(), count(DISTINCT v),
		count(*) FILTER (WHERE dg_mate(v) = mate), dg_verify()
	FROM dg_matching('edges', (SELECT source FROM edges LIMIT 1))
		JOIN edges USING (id, source, target),
		LATERAL (VALUES (source, target), (target, source)) ends (v, mate)};

for my $name (@names)
{
	my $type = $name eq 'flights_openflights' ? 'text' : 'bigint';
	my $expected = join '|', $sizes{$name}, (2 * $sizes{$name}) x 2, 't';

	$node->safe_psql('postgres', <<~"SQL");
		DROP TABLE IF EXISTS edges, removed;
		CREATE TABLE edges (id bigint, source $type, target $type);
		COPY edges FROM PROGRAM \$\$gzip -dc '$directory/$name.csv.gz' | cut -d, -f1-3\$\$
			(FORMAT csv, HEADER);
		CREATE INDEX ON edges USING dyngraph (source, target) INCLUDE (id);
		CREATE TABLE removed AS SELECT * FROM edges
			ORDER BY md5(id::text) LIMIT least(2000, (SELECT count(*) / 4 FROM edges));
		ANALYZE edges, removed;
		SQL
	is($node->safe_psql('postgres', $figures), $expected, "$name: as loaded");

	is( $node->safe_psql('postgres', <<~"SQL"),
		DELETE FROM edges WHERE id IN (SELECT id FROM removed);
		SELECT dg_matching_size() <= $sizes{$name}, dg_verify();
		INSERT INTO edges TABLE removed;
		$figures;
		SELECT loads FROM dg_graphs;
		SQL
		"t|t\n$expected\n1",
		"$name: with edges deleted and put back, and no second load");
}

done_testing();
