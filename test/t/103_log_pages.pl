# The log stays bounded, and damage to it is an error that REINDEX cures.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql error_of graph_state create_net start_configured);
use PostgreSQL::Test::Utils;
use Test::More;

my $MB = 2**20;

# A small buffer pool lets a file be changed under a graph that is in memory.
my $node = start_configured('pages', 'shared_buffers = 1MB');
my $block = sql($node, 'SHOW block_size');
create_net($node);

sub log_size { return sql($node, q{SELECT pg_relation_size('graph')}) }

graph_state($node, 'graph');
sql($node, q{CALL churn(100); SELECT dg_msf_weight('graph');} x 8);
cmp_ok(log_size(), '<=', $MB, 'the log of a small table is small, with no VACUUM');
is(graph_state($node, 'graph'), '100 edges, 1 loads', 'and enough to keep up with');

my $old = Dyngraph::Session->new($node, 'old');
$old->query($_) for 'BEGIN ISOLATION LEVEL REPEATABLE READ', 'SELECT';
sql($node, 'DELETE FROM net WHERE id = 99');
my $FLOOD = q{BEGIN; UPDATE net SET a = repeat('a', 3000) || id || now(); COMMIT;};
sql($node, $FLOOD x 65);
is(log_size(), 32 * $MB, 'an old snapshot makes it grow, up to a bound');
is($old->query(q{SELECT dg_component_size('1', 'graph'), dg_verify('graph')}),
	'101|t', 'and keeps its graph beyond that');
$old->quit;

sql($node, q{
	REINDEX INDEX graph;
	ALTER TABLE net ADD filler text, ALTER filler SET STORAGE PLAIN;
	BEGIN;
	INSERT INTO net SELECT -i, NULL, NULL, repeat('f', 5000) FROM generate_series(1, 6000) i;
	ROLLBACK});
sql($node, $FLOOD x 12);
cmp_ok(log_size(), '<=', 4 * $MB, 'dead rows do not make it grow without end');

# Reading this empties the buffer pool.
sql($node, q{
	DROP TABLE net;
	CREATE TABLE ballast AS SELECT i FROM generate_series(1, 6000) i;
	ALTER TABLE ballast SET (fillfactor = 10);
	CREATE INDEX ballast_order ON ballast (i);
	CLUSTER ballast USING ballast_order;
	CREATE TABLE net (a int, b int, weight float8);
	CREATE INDEX graph ON net USING dyngraph (a, b, weight)});

sub index_file
{
	my ($server) = @_;
	return $server->data_dir . '/' . sql($server, q{SELECT pg_relation_filepath('graph')});
}

sub overwrite
{
	my ($file, $offset, $bytes) = @_;

	open my $handle, '+<:raw', $file or BAIL_OUT("$file: $!");
	seek $handle, $offset, 0;
	print {$handle} $bytes;
	close $handle or BAIL_OUT("$file: $!");
	return;
}

# The graph is in memory, and lacks the one record in block 1.
sub with_damage
{
	my ($damage, $statement) = @_;

	sql($node, q{
		TRUNCATE net;
		SELECT dg_msf_weight('graph');
		INSERT INTO net VALUES (1, 2, 5);
		CHECKPOINT;
		SET enable_seqscan = off;
		SET enable_bitmapscan = off;} . 'SELECT count(ctid) FROM ballast WHERE i > 0;' x 4);
	$damage->(index_file($node));
	return error_of($node, $statement);
}

sub at { my @change = @_; return sub { overwrite($_[0], @change) } }

my $ASK = q{SELECT dg_msf_weight('graph')};
my $FILL = 'INSERT INTO net SELECT i, i + 1, 1 FROM generate_series(2, 1000) i';
my ($meta, $record, $links) = (24, $block + 24, 2 * $block - 32);

for my $case (
	[ 'a newer format', at($meta + 4, pack 'L', 2), $ASK, qr/format version 2/ ],
	[ 'a newer format, for a writer', at($meta + 4, pack 'L', 2), $FILL, qr/version 2/ ],
	[ 'a wrong magic number', at($meta, 'GNYX'), $ASK ],
	[ 'a metapage of zeros', at(0, "\0" x $block), $ASK ],
	[ 'a tail beyond the end', at($meta + 28, pack 'LL', 7, 9), $ASK, qr/block/ ],
	[ 'a wrong number of blocks', at($meta + 32, pack 'L', 9), $FILL ],
	[ 'a page of zeros', at($block, "\0" x $block), $ASK ],
	[ 'a page of noise', at($block, "\xA5" x $block), $ASK, qr/invalid page/ ],
	[ 'a page that ends inside a record', at($block + 12, pack 'S', 40), $ASK ],
	[ 'no tail', at($links + 28, pack 'S', 0), $ASK ],
	[ 'a link to the metapage', at($links, pack 'QQL', 2, 2**40, 0), $ASK ],
	[ 'unknown flags', at($record, "\x80"), $ASK ],
	[ 'a weight that is not a number', at($record + 17, "\xFF" x 8), $ASK ],
	[ 'a record longer than its page', at($record + 37, pack 'S', 60000), $ASK ],
	[ 'a file that is cut short', sub { truncate $_[0], $block }, $ASK, qr/read/ ],
	[ 'an empty file', sub { truncate $_[0], 0 }, $ASK, qr/read/ ])
{
	my ($title, $damage, $statement, $message) = @$case;

	$message //= qr/damaged page/;
	like(with_damage($damage, $statement), qr/ERROR: .*$message.*\nHINT: .*REINDEX/,
		"$title is an error that suggests REINDEX");
	is(sql($node, "REINDEX INDEX graph; $ASK"), 5, 'and that cures it');
}

is(with_damage(at($record, "\x05"), qq{DO \$\$ BEGIN ASSERT ($ASK) = 5; END \$\$}),
	'', 'after a deletion of an edge that is not there, the table is read');

my $checked = start_node('checksums', extra => ['--data-checksums']);
create_net($checked);
my $file = index_file($checked);
$checked->stop;
overwrite($file, $record + 5, 'x');
$checked->start;
like(error_of($checked, $ASK), qr/invalid page.*\nHINT: .*REINDEX/,
	'with data checksums, so is any changed byte');

done_testing();
