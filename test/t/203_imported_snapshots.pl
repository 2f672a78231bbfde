# A transaction that imports a snapshot sees the exporter's graph, less the
# exporter's own changes, whatever has been committed since.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Test::More;

my $node = start_node('imported_snapshots');
my ($exporter, $importer, $slow, $writer) =
  map { Dyngraph::Session->new($node, $_) } qw(exporter importer slow writer);
my $ask = 'SELECT dg_msf_weight(), sum(weight), dg_verify() FROM edges';

for my $level ('REPEATABLE READ', 'SERIALIZABLE')
{
	$writer->query(<<~'SQL');
		CREATE TABLE edges (source int, target int, weight int);
		INSERT INTO edges VALUES (1, 2, 1), (2, 3, 2);
		CREATE INDEX ON edges USING dyngraph (source, target, weight)
		SQL

	# The snapshot lists the slow one as running.
	$slow->query('BEGIN; INSERT INTO edges VALUES (3, 4, 4)');
	$writer->query('UPDATE edges SET weight = weight');
	$exporter->query("BEGIN ISOLATION LEVEL $level; DELETE FROM edges WHERE weight = 1");
	my $snapshot = $exporter->query('SELECT pg_export_snapshot()');
	$writer->query('INSERT INTO edges VALUES (4, 5, 8)');
	$slow->query('COMMIT');
	is($writer->query($ask), '15|15|t', "$level: the graph has moved on");

	$importer->query("BEGIN ISOLATION LEVEL $level; SET TRANSACTION SNAPSHOT '$snapshot'");
	is($exporter->query($ask), '2|2|t', 'the exporter sees its own change');
	is($importer->query($ask), '3|3|t', 'the importer does not');
	$exporter->query('COMMIT');
	is($writer->query($ask), '14|14|t', 'others do, once it commits');
	is($importer->query($ask), '3|3|t', 'the importer still does not');
	$importer->query('COMMIT');
	is($importer->query('SELECT loads FROM dg_graphs'), 1, 'one load served them all');
	$writer->query('DROP TABLE edges');
}
$_->quit for $exporter, $importer, $slow, $writer;

done_testing();
