# Statements that ask for every mate while other connections change the graph,
# and take it back and forth between their snapshots.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Test::More;

my $node = start_node('matching_concurrent');

# The pauses let others in between the calls.  A wrong answer divides by zero.
my %scripts = (
	'matching_ask@1' => q{
		WITH told AS MATERIALIZED (
			SELECT v, dg_mate(v) AS mate, CASE WHEN v % 40 = 0 THEN pg_sleep(0.001) END
			FROM generate_series(1, 201) v
		), pairs AS (
			SELECT v, mate FROM told WHERE mate IS NOT NULL
		)
		SELECT 1 / ((SELECT count(*) FROM pairs) = 2 * dg_matching_size()
			AND NOT EXISTS (TABLE pairs EXCEPT SELECT mate, v FROM pairs)
			AND NOT EXISTS (SELECT source, target FROM dg_matching() EXCEPT TABLE pairs)
			AND NOT EXISTS (TABLE pairs EXCEPT
				(SELECT source, target FROM edges UNION SELECT target, source FROM edges))
			AND dg_verify())::int;},
	'matching_change@4' => q{
		\set id random(1, 400)
		\set source random(1, 201)
		\set target random(1, 201)
		UPDATE edges SET source = :source, target = :target WHERE id = :id;
		SELECT dg_mate(:source);});

$node->safe_psql('postgres', <<~'SQL');
	CREATE TABLE edges (id int PRIMARY KEY, source int, target int);
	INSERT INTO edges SELECT i, i % 201 + 1, i * i % 199 + 1 FROM generate_series(1, 400) i;
	CREATE INDEX ON edges USING dyngraph (source, target);
	ANALYZE edges;
	SQL

$node->pgbench(
	'--no-vacuum --client=4 --transactions=300 --random-seed=1',
	0, [qr{processed: 1200/1200}], [qr{random seed}],
	'each statement sees one maximum matching', \%scripts);

done_testing();
