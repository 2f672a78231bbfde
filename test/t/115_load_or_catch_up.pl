# A catch-up gives way to a load that would be quicker.  The step "time" decides
# how long a load seems to have taken, so the machine's speed does not.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Faults qw(fault_sql);
use Dyngraph::Node qw(start_node);
use Dyngraph::Trial qw(sql);
use Test::More;

my $node = start_node('load_or_catch_up');
my ($QUICK, $SLOW) = (0, 1_000_000_000);

# Load an empty graph, add a star to it, and ask.  Returns the size of the star,
# the number of loads, and whether none, some or all changes were applied.
sub outcome
{
	my (%given) = @_;
	my %case = (key_bytes => 1, work => 0, %given);

	sql($node, q{
		SET client_min_messages = warning;
		DROP TABLE IF EXISTS net;
		CREATE TABLE net (a text, b text);
		CREATE INDEX ON net USING dyngraph (a, b)});
	sql($node, fault_sql(step => 'time', countdown => 0, scale => $case{load}) . '; SELECT dg_prewarm()');
	sql($node, "INSERT INTO net SELECT 'hub', i || repeat('.', $case{key_bytes})"
		  . " FROM generate_series(1, $case{edges}) i");
	return join ' ', split /\n/,
	  sql($node, fault_sql(step => 'apply', countdown => 0, work => $case{work}) . qq{;
		SELECT dg_component_size('hub') - 1;
		SELECT loads, CASE changes_applied WHEN 0 THEN 'none' WHEN $case{edges} THEN 'all' ELSE 'some' END
		FROM dg_graphs});
}

is(outcome(load => $QUICK, edges => 300, work => 3), '300 2|some', 'slow changes give way to a quick load');
is(outcome(load => $SLOW, edges => 300, work => 3), '300 1|all', 'but not to a slow one');
is(outcome(load => $QUICK, edges => 2000, key_bytes => 3000), '2000 2|none', 'a large plan gives way to a quick load');
is(outcome(load => $SLOW, edges => 2000, key_bytes => 3000), '2000 1|all', 'but not to a slow one either');

done_testing();
