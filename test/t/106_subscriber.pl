# The index of a logical subscriber follows what its workers apply.  The
# publisher needs neither an index nor the extension.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Trial qw(sql graph_state wait_until start_configured);
use Test::More;

my $settings = qq{max_prepared_transactions = 2\nlogical_decoding_work_mem = 64kB
	wal_retrieve_retry_interval = 50ms};
my $publisher = start_configured('publisher', $settings, allows_streaming => 'logical');
my $subscriber = start_configured('subscriber', $settings);

my $columns = '(id int PRIMARY KEY, a int, b int, note int)';
sql($publisher, qq{
	DROP EXTENSION dyngraph;
	CREATE TABLE net $columns;
	CREATE TABLE split $columns;
	CREATE TABLE keyless (a int, b int);
	ALTER TABLE keyless REPLICA IDENTITY FULL;
	INSERT INTO net SELECT i, i, i + 1 FROM generate_series(1, 100) i;
	INSERT INTO split SELECT * FROM net;
	INSERT INTO keyless SELECT a % 10, b % 10 FROM net;
	CREATE PUBLICATION edges FOR ALL TABLES});
sql($subscriber, qq{
	CREATE TABLE net $columns;
	CREATE TABLE split $columns PARTITION BY HASH (id);
	CREATE TABLE even PARTITION OF split FOR VALUES WITH (MODULUS 2, REMAINDER 0);
	CREATE TABLE odd PARTITION OF split FOR VALUES WITH (MODULUS 2, REMAINDER 1);
	CREATE TABLE keyless (a int, b int);
	CREATE INDEX net_graph ON net USING dyngraph (a, b) INCLUDE (id);
	CREATE INDEX split_graph ON split USING dyngraph (a, b) INCLUDE (id);
	CREATE INDEX keyless_graph ON keyless USING dyngraph (a, b)});

sub states
{
	return join '; ', map { graph_state($subscriber, "${_}_graph") } qw(net split keyless);
}

sub follows
{
	my ($title, $sql, $edges, $loads) = @_;

	sql($publisher, $sql);
	$publisher->wait_for_catchup('edges', 'replay', $publisher->lsn('flush'));
	return is(states(), join('; ', map { "$_ edges, $loads loads" } @$edges), $title);
}

sub on_both
{
	my ($sql) = @_;
	return join '; ', map { $sql =~ s/\bnet\b/$_/gr } qw(net split);
}

is(states(), join('; ', ('0 edges, 1 loads') x 3), 'the graphs are in memory');
my $streaming = $subscriber->pg_version >= 16 ? 'parallel' : 'on';
sql($subscriber, 'CREATE SUBSCRIPTION edges CONNECTION $$' . $publisher->connstr('postgres')
	  . "\$\$ PUBLICATION edges WITH (streaming = $streaming, two_phase = on)");
$subscriber->wait_for_subscription_sync($publisher, 'edges');
wait_until($subscriber, q{subtwophasestate = 'e' FROM pg_subscription});
follows('the initial copy', '', [ 100, 100, 100 ], 1);

follows('inserts, updates and deletes', on_both(q{
		DELETE FROM net WHERE id > 90;
		UPDATE net SET b = 0 WHERE id < 10;
		UPDATE net SET note = 1 WHERE id < 20;
		UPDATE net SET id = id + 1000 WHERE id < 30;
		INSERT INTO net VALUES (0, 5, 5)})
	  . '; DELETE FROM keyless WHERE a = 0; UPDATE keyless SET b = 0 WHERE a = 1',
	[ 91, 91, 90 ], 1);
follows('a streamed transaction, with a part rolled back', on_both(q{
		BEGIN;
		INSERT INTO net SELECT i, i, 0 FROM generate_series(2001, 3000) i;
		SAVEPOINT mistake;
		UPDATE net SET b = 1;
		DELETE FROM net;
		ROLLBACK TO mistake;
		DELETE FROM net WHERE id > 2500;
		COMMIT}),
	[ 591, 591, 90 ], 1);
follows('a prepared transaction',
	'BEGIN; ' . on_both('DELETE FROM net WHERE id > 2000') . q{; PREPARE TRANSACTION 'p'},
	[ 591, 591, 90 ], 1);
is(sql($subscriber, 'SELECT count(*) FROM pg_prepared_xacts'), 1, 'is prepared here too');
follows('and its commit', q{COMMIT PREPARED 'p'}, [ 91, 91, 90 ], 1);
follows('TRUNCATE', 'BEGIN; TRUNCATE net, split, keyless; '
	  . on_both('INSERT INTO net VALUES (1, 1, 2)') . '; COMMIT',
	[ 1, 1, 0 ], 2);

done_testing();
