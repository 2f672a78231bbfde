# What the tests of crashes, replicas and faults share.

package Dyngraph::Trial;

use strict;
use warnings FATAL => 'all';

use Carp;
use Dyngraph::Node qw(start_node);
use Exporter 'import';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Time::HiRes qw(usleep);

our @EXPORT_OK = qw(sql error_of graph_state create_net wait_until start_configured
  start_standby crash wait_for_log wait_for_recovery);

sub sql
{
	my ($node, $sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

sub error_of
{
	my ($node, $sql) = @_;
	return ($node->psql('postgres', $sql))[2];
}

# Checks an index's graph against its table, and tells its number of edges and
# how often it has been loaded, as in "100 edges, 1 loads".  Any warning is an error.
sub graph_state
{
	my ($node, $index) = @_;
	my (undef, $state, $errors) = $node->psql(
		'postgres', qq{
		DO \$\$ BEGIN PERFORM dg_msf_weight('$index'), dg_verify('$index'); END \$\$;
		SELECT format('%s edges, %s loads', edges, loads)
		FROM dg_graphs WHERE graph = '$index'::regclass});
	return $errors . $state;
}

# A path of 100 edges with the index "graph", and churn(), each of whose
# transactions changes row 0 and fills about half a page of the log.
sub create_net
{
	my ($node) = @_;
	return sql(
		$node, q{
		CREATE TABLE net (id int PRIMARY KEY, a text, b text);
		CREATE INDEX graph ON net USING dyngraph (a, b) INCLUDE (id);
		INSERT INTO net SELECT i, i, i + 1 FROM generate_series(0, 99) i;
		CREATE PROCEDURE churn(rounds int) LANGUAGE plpgsql AS $$ BEGIN
			FOR i IN 1..rounds LOOP
				UPDATE net SET a = repeat('a', 1900) || random() WHERE id = 0;
				COMMIT;
			END LOOP;
		END $$});
}

sub wait_until
{
	my ($node, $condition) = @_;
	$node->poll_query_until('postgres', "SELECT $condition")
	  or croak "timed out waiting until $condition";
	return;
}

sub start_configured
{
	my ($name, $settings, %options) = @_;
	my $node = start_node($name, %options);

	$node->append_conf('postgresql.conf', $settings);
	$node->restart;
	return $node;
}

sub start_standby
{
	my ($primary, $name) = @_;
	my $standby = PostgreSQL::Test::Cluster->new($name);

	$primary->backup($name);
	$standby->init_from_backup($primary, $name, has_streaming => 1);
	$standby->start;
	return $standby;
}

sub crash
{
	my ($node) = @_;

	$node->stop('immediate');
	$node->start;
	return;
}

sub wait_for_log
{
	my ($node, $pattern, $offset) = @_;

	for (1 .. 100 * $PostgreSQL::Test::Utils::timeout_default)
	{
		return if slurp_file($node->logfile, $offset) =~ $pattern;
		usleep(10_000);
	}
	croak "timed out waiting for $pattern in the log";
}

# After a backend was killed; the offset is the log's size before that.
sub wait_for_recovery
{
	my ($node, $offset) = @_;
	return wait_for_log($node, qr/reinitializing.*ready to accept/s, $offset);
}

1;
