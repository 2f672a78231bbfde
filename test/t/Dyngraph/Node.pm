# A server with the extension, for a TAP test.

package Dyngraph::Node;

use strict;
use warnings FATAL => 'all';

use Exporter 'import';
use PostgreSQL::Test::Cluster;
use Test::More;

our @EXPORT_OK = qw(start_node);

# Options go to the node's init().  Autovacuum is off, so that a seed repeats.
sub start_node
{
	my ($name, %options) = @_;

	plan skip_all => 'PostgreSQL does not run as root; use scripts/test'
	  if $> == 0;

	my $node = PostgreSQL::Test::Cluster->new($name);
	$node->init(%options);
	$node->append_conf('postgresql.conf',
		"autovacuum = off\nlog_statement = none");
	$node->start;
	$node->safe_psql('postgres', 'CREATE EXTENSION dyngraph');
	return $node;
}

1;
