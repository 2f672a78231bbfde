# Indexes are built, rebuilt and dropped concurrently while others write and
# ask.  No edge is lost or counted twice, and no question fails.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Test::More;

my $node = start_node('concurrent_builds');
my $transactions = 400 * ($ENV{DYNGRAPH_ROUNDS} // 1);

# Every edge is a component of its own, so a lost one changes the weight.  One
# that is counted twice makes a cycle.
$node->safe_psql('postgres', <<~'SQL');
	CREATE TABLE plain (id int PRIMARY KEY, weight int, note int) WITH (fillfactor = 50);
	CREATE TABLE split (LIKE plain INCLUDING ALL) PARTITION BY RANGE (id);
	CREATE TABLE low PARTITION OF split FOR VALUES FROM (0) TO (100);
	CREATE TABLE high PARTITION OF split DEFAULT;
	INSERT INTO plain SELECT i, i FROM generate_series(1, 200) i;
	INSERT INTO split TABLE plain;
	CREATE INDEX graph ON plain USING dyngraph (id, (-id), weight);
	SQL

# A wrong answer divides by zero.
sub ask
{
	my ($table, $graph) = @_;

	return "SELECT 1 / (dg_msf_weight($graph) = sum(weight) AND dg_is_acyclic($graph))::int FROM $table;";
}

sub run
{
	my ($name, $table, $question, $ddl) = @_;
	my $total = 4 * $transactions;

	# The first client gives the commands, and the others write and ask.
	my $script = qq{
		\\set id random(1, 200)
		\\set kind random(1, 8)
		\\if :client_id = 0 and :kind = 1
			$ddl
		\\elif :client_id > 0
			BEGIN;
			\\if :kind = 1
				DELETE FROM $table WHERE id = :id;
			\\elif :kind <= 3
				INSERT INTO $table VALUES (:id, 1) ON CONFLICT DO NOTHING;
			\\elif :kind = 4
				UPDATE $table SET note = :id WHERE id = :id;
			\\elif :kind <= 6
				UPDATE $table SET weight = weight + 1 WHERE id = :id;
			\\endif
			$question
			COMMIT;
		\\endif};

	return $node->pgbench(
		"--no-vacuum --client=4 --transactions=$transactions --random-seed=1",
		0, [qr{processed: $total/$total}], [qr{random seed}], $name,
		{ "201_$name" => $script });
}

run('reindex', 'plain', ask('plain', "'plain'") . ask('plain', 'NULL'),
	'REINDEX INDEX CONCURRENTLY graph;');

# With each build, the table gets its trigger anew.
$node->safe_psql('postgres', 'DROP INDEX graph');
run('create', 'plain', '',
	'CREATE INDEX CONCURRENTLY graph ON plain USING dyngraph (id, (-id), weight);'
	  . ask('plain', "'plain'") x 3
	  . 'DROP INDEX CONCURRENTLY graph;');

$node->safe_psql('postgres', 'CREATE INDEX graph ON split USING dyngraph (id, (-id), weight)');
run('partitions', 'split', ask('split', "'split'"), 'REINDEX INDEX CONCURRENTLY graph;');

done_testing();
