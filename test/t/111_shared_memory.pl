# A server whose /dev/shm has 64 MB, as in a container.  The test gets one by
# starting itself again in a mount namespace, where the system allows that.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Config;

BEGIN
{
	my $group = 0 + $(;
	my @confined = (
		qw(unshare --map-root-user --mount sh -c),
		'mount -t tmpfs -o size=64m tmpfs /dev/shm && exec "$@"',
		'sh', 'unshare', "--map-user=$>", "--map-group=$group");

	if (!$ENV{DYNGRAPH_SMALL_SHM} && $^O eq 'linux' && system(@confined, 'true') == 0)
	{
		local $ENV{DYNGRAPH_SMALL_SHM} = 1;
		exec @confined, $Config{perlpath}, (map { "-I$_" } @INC), $0;
	}
}

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql error_of);
use Test::More;

plan skip_all => 'this user cannot make a mount namespace' if !$ENV{DYNGRAPH_SMALL_SHM};

my $node = start_node('small_shm');
my $HINT = qr{ERROR: .*No space left.*\nHINT: .*/dev/shm};

# In megabytes.  The memory of small blocks is kept for reuse.
my $KEPT = 16;

sub shm_used
{
	my $bytes = 0;
	$bytes += 512 * (stat)[12] for glob '/dev/shm/*';
	return $bytes / 2**20;
}

# Long keys make a large graph of few rows: some 2 MB for each 1,000.
sub add_edges
{
	my ($table, $first, $last) = @_;
	return sql($node, "INSERT INTO $table SELECT i, i + 1 FROM generate_series($first, $last) i");
}

sub ask { my ($table) = @_; return "SELECT dg_msf_weight('$table')" }

sql($node, qq{CREATE TABLE $_ (a int, b int);
	CREATE INDEX ON $_ USING dyngraph (rpad(a::text, 2000), rpad(b::text, 2000))})
  for qw(small growing large);
add_edges('small', 1, 10);
is(sql($node, ask('small')), 10, 'a small graph fits');

add_edges('large', 1, 40_000);
like(error_of($node, ask('large')), $HINT, 'a large one is an error with a hint');
is(sql($node, 'SELECT edge_table FROM dg_graphs'), 'small', 'no part of it is kept');
cmp_ok(shm_used(), '<', $KEPT, 'nor is its memory');
sql($node, 'DELETE FROM large WHERE a > 100');
is(sql($node, ask('large')), 100, 'its table takes writes, and it works once it is small');

my ($edges, $error) = (0, '');
while ($error eq '' && $edges < 40_000)
{
	add_edges('growing', $edges + 1, $edges + 1000);
	$edges += 1000;
	$error = error_of($node, 'DO $$ BEGIN ASSERT (' . ask('growing') . ") = $edges; END \$\$");
}
like($error, $HINT, 'so is one that outgrows the memory while it catches up');
cmp_ok(shm_used(), '<', $KEPT, 'and the memory that it had is free again');

# Two copies of this would not fit.
sql($node, 'DELETE FROM growing; VACUUM FULL growing');
add_edges('growing', 1, 18_000);
my $idle = Dyngraph::Session->new($node, 'idle');
is($idle->query(ask('growing')), 18_000, 'a graph takes most of the memory');
cmp_ok(shm_used(), '>', 32, 'more than half');
is(sql($node, 'REINDEX TABLE growing;' . ask('growing')), 18_000,
	'and can be loaded again');
is($idle->query(ask('growing')), 18_000, 'under a backend that had the old one mapped');
sql($node, 'DROP TABLE growing');
cmp_ok(shm_used(), '<', $KEPT, 'its memory goes with it, though that backend is idle');
is(sql($node, q{SELECT dg_verify('small'), loads FROM dg_graphs WHERE edge_table = 'small'::regclass}),
	't|1', 'the small graph has not been disturbed');

# More large blocks than may have segments of their own.
$idle->quit;
$node->append_conf('postgresql.conf', q{
	max_connections = 3
	superuser_reserved_connections = 0
	max_worker_processes = 0
	autovacuum_max_workers = 1});
$node->restart;
add_edges('large', 101, 600);
sql($node, "CREATE TABLE copy$_ (LIKE large INCLUDING INDEXES); INSERT INTO copy$_ TABLE large")
  for 1 .. 12;
is(sql($node, join ';', map { ask("copy$_") } 1 .. 12, 1 .. 12), join("\n", (600) x 24),
	'when segments run short, graphs share them');
is(sql($node, q{SELECT count(*) FROM dg_graphs WHERE shared AND loads = 1 AND dg_verify(graph)}),
	12, 'and stay in memory');

done_testing();
