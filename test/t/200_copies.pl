# The index in copies of its database: restored, cloned and upgraded.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('origin');
my $scratch = PostgreSQL::Test::Utils::tempdir();

# Each table is a path whose weights add up to 55.
$node->safe_psql('postgres', <<~'SQL');
	CREATE SCHEMA graphs;
	ALTER EXTENSION dyngraph SET SCHEMA graphs;
	CREATE TABLE net (junk int, id int PRIMARY KEY, a int, b int);
	ALTER TABLE net DROP junk;
	INSERT INTO net SELECT i, i, i + 1 FROM generate_series(1, 10) i;
	CREATE INDEX whole ON net USING dyngraph (a, b, id);
	CREATE INDEX part ON net USING dyngraph ((a::text), (b::text)) INCLUDE (id)
		WITH (epsilon = 0.5) WHERE id > 5;

	CREATE TABLE split (LIKE net) PARTITION BY HASH (id);
	CREATE TABLE logged PARTITION OF split FOR VALUES WITH (MODULUS 2, REMAINDER 0);
	CREATE UNLOGGED TABLE unlogged PARTITION OF split FOR VALUES WITH (MODULUS 2, REMAINDER 1);
	CREATE INDEX ON split USING dyngraph (a, b, id);
	SELECT graphs.dg_prewarm('split');
	INSERT INTO split TABLE net;

	CREATE MATERIALIZED VIEW forest AS SELECT * FROM graphs.dg_msf('split');
	CREATE VIEW weights AS SELECT graphs.dg_msf_weight('public.whole'::text::regclass) AS net,
		graphs.dg_msf_weight('split') AS split;
	SQL

# The graphs are right, and follow a deletion with no second load and no warning.
sub follows
{
	my ($database, $name) = @_;
	my (undef, $out, $errors) = $node->psql($database, <<~'SQL');
		SET search_path = graphs, public;
		SELECT *, dg_verify('part'), (SELECT sum(weight) FROM forest) FROM weights;
		SELECT sum(loads) AS loads FROM dg_graphs \gset
		DELETE FROM net WHERE id = 10;
		DELETE FROM split WHERE id > 8;
		SELECT *, dg_verify('whole'), dg_verify('part'), dg_verify('split') FROM weights;
		SELECT count(*), sum(loads) - :loads FROM dg_graphs;
		SELECT count(*) FROM pg_trigger;
		SQL

	return is("$out$errors", "55|55|t|55\n45|36|t|t|t\n3|0\n3", $name);
}

sub restore
{
	my ($database, @options) = @_;

	return $node->command_ok(
		[ 'pg_restore', '--exit-on-error', @options, '-d', $database, "$scratch/dump" ],
		"pg_restore @options");
}

$node->command_ok([ 'pg_dump', '--no-sync', '-Fd', '-f', "$scratch/dump", 'postgres' ],
	'pg_dump');
$node->safe_psql('postgres', 'CREATE DATABASE restored');
restore('restored', '--jobs=4');
follows('restored', 'a parallel restore');
restore('restored', '--clean', '--single-transaction');
follows('restored', 'a restore over graphs that are in memory');
$node->safe_psql('restored', 'TRUNCATE net, split');
restore('restored', '--data-only', '--disable-triggers', '--jobs=2');
follows('restored', 'a restore with triggers disabled');
$node->safe_psql('postgres', 'DROP DATABASE restored');

# The copies have the same OIDs and the same logs, and must not share a graph.
$node->safe_psql('postgres', 'TABLE weights');
for my $strategy (qw(wal_log file_copy))
{
	$node->safe_psql('postgres', "CREATE DATABASE $strategy TEMPLATE postgres STRATEGY $strategy");
	follows($strategy, "a database made from a template by $strategy");
}
is($node->safe_psql('postgres', 'TABLE weights'), '55|55', 'the template is as it was');

is( $node->safe_psql('wal_log',
		'DROP EXTENSION dyngraph CASCADE; DELETE FROM net; SELECT count(*) FROM pg_trigger'),
	0, 'DROP EXTENSION leaves no trigger');
$node->safe_psql('postgres', "DROP DATABASE $_") for qw(wal_log file_copy);

# Both have the same OID and the same logs at first, but not the same rows.
for my $id (1, 2)
{
	$node->safe_psql('postgres', 'CREATE DATABASE again TEMPLATE postgres OID 70000');
	$node->safe_psql('again', "DELETE FROM net WHERE id = $id");
	is($node->safe_psql('again', "SELECT graphs.dg_msf_weight('whole')"),
		55 - $id, "database number $id with one OID has its own graph");
	$node->safe_psql('postgres', 'DROP DATABASE again');
}

my $upgraded = PostgreSQL::Test::Cluster->new('upgraded');
my ($programs) = grep { -x "$_/postgres" } split /:/, $ENV{PATH};
$upgraded->init;
$node->stop;

# pg_upgrade writes into the current directory.
chdir $scratch or BAIL_OUT("chdir: $!");
command_ok(
	[   'pg_upgrade', '--no-sync', '-b', $programs, '-B', $programs,
		'-d', $node->data_dir, '-D', $upgraded->data_dir, '-s', $node->host,
		'-p', $node->port, '-P', $upgraded->port
	],
	'pg_upgrade');
chdir '/' or BAIL_OUT("chdir: $!");
$node = $upgraded;
$node->start;
follows('postgres', 'an upgraded cluster');

done_testing();
