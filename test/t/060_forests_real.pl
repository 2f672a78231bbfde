# Best swaps and quotas of colors on public networks.  The files are in
# $DYNGRAPH_DATA, or else in shared/data beside the checkout.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use File::Spec;
use Test::More;

my $directory = File::Spec->rel2abs($ENV{DYNGRAPH_DATA}
	  // "$FindBin::RealBin/../../../shared/data");
my @names = grep { -r "$directory/$_.csv.gz" }
  qw(power_feeder33 power_rte6515 power_pegase13659 road_pittsburgh);
plan skip_all => 'no real graphs; set DYNGRAPH_DATA' unless @names;

my $node = start_node('forests_real');

# The index "shuffled" has other weights, so its MSF has other counts, which are
# feasible.  dg_verify() checks that the latest answer is the lightest.
my $checks = q{
	SELECT ARRAY(SELECT id FROM dg_msf('priced') ORDER BY id) =
		ARRAY(SELECT id FROM with_counts_of('priced') ORDER BY id);
	SELECT count(*) FROM (
		SELECT color FROM dg_msf('shuffled') JOIN edges USING (id)
		EXCEPT ALL SELECT color FROM with_counts_of('shuffled')) missing;
	SELECT (s.removed_id, s.added_id) = (t.removed_id, t.added_id)
	FROM dg_best_swap('priced') s, dg_k_smallest_trees(2, 'priced') t WHERE rank = 2;
	SELECT dg_verify('priced');};

$node->safe_psql('postgres', <<~'SQL');
	CREATE TABLE edges (id bigint, source bigint, target bigint, weight float8, color int);
	CREATE INDEX priced ON edges USING dyngraph (source, target, weight, color) INCLUDE (id);
	CREATE INDEX shuffled ON edges USING dyngraph (source, target, hashint8(id)) INCLUDE (id);
	CREATE FUNCTION with_counts_of(model regclass) RETURNS TABLE (id bigint, color int)
	LANGUAGE sql AS $$
		SELECT f.id, f.color
		FROM (SELECT array_agg(color) AS colors, array_agg(n) AS counts
			FROM (SELECT color, count(*)::int AS n
				FROM dg_msf(model) JOIN edges USING (id) GROUP BY color) c) q,
			dg_colored_msf(colors, counts, 'priced') f
	$$;
	SQL

for my $name (@names)
{
	$node->safe_psql('postgres', <<~"SQL");
		TRUNCATE edges;
		COPY edges FROM PROGRAM \$\$gzip -dc '$directory/$name.csv.gz'\$\$ (FORMAT csv, HEADER);
		SQL
	is($node->safe_psql('postgres', $checks), "t\n0\nt\nt", "$name: as loaded");

	$node->safe_psql('postgres',
		'UPDATE edges SET weight = 1 - weight'
		  . ' WHERE id IN (SELECT id FROM edges ORDER BY md5(id::text) LIMIT 8)');
	is($node->safe_psql('postgres', "SELECT dg_verify('priced'); $checks"),
		"t\nt\n0\nt\nt", "$name: with weights changed");
}

done_testing();
