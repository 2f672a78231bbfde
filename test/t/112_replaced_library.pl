# The library's file is replaced while the server runs, as by a package upgrade.
# Backends with different builds keep their graphs apart, and both are right.

use strict;
use warnings FATAL => 'all';

use FindBin;
use lib $FindBin::RealBin;

use Dyngraph::Node qw(start_node);
use Dyngraph::Session;
use Dyngraph::Trial qw(sql graph_state create_net);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_node('replaced_library');
my $SIZE = q{SELECT dg_component_size('1', 'graph'), dg_verify('graph')};
my $REGISTRIES = q{FROM pg_shmem_allocations WHERE name LIKE 'dyngraph %'};

# The functions are pointed at a copy, which this test may replace.
my $directory = sql($node, q{SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'});
my ($installed) = grep { -f } glob "$directory/dyngraph.{so,dylib}";
plan skip_all => 'the library is not in PKGLIBDIR' if !$installed;
my $build = slurp_file($installed);
my $library = PostgreSQL::Test::Utils::tempdir() . '/dyngraph.so';
append_to_file($library, $build);
sql($node, qq{UPDATE pg_proc SET probin = '$library' WHERE probin LIKE '%dyngraph'});

create_net($node);
my $old = Dyngraph::Session->new($node, 'old');
is($old->query($SIZE), '101|t', 'a backend has the old build');

# Other sources give another checksum, which is all that one build knows of another.
my ($checksum) = sql($node, "SELECT name $REGISTRIES") =~ /(\d+)-/;
my $other = $checksum =~ tr/0-9/1-91/r;
is($build =~ s/dyngraph $checksum-/dyngraph $other-/g, 1, 'the new build has another layout');
append_to_file("$library.new", $build);
rename "$library.new", $library or BAIL_OUT("cannot replace $library: $!");

is(sql($node, 'SELECT count(*) FROM dg_graphs'), 0, 'a new backend does not see the old graph');
is(graph_state($node, 'graph'), '100 edges, 1 loads', 'it loads its own');
is(sql($node, "SELECT count(*) $REGISTRIES"), 2, 'in shared memory of its own');

sql($node, 'DELETE FROM net WHERE id = 99');
is($old->query($SIZE), '100|t', 'the old build follows the writes of the new');
$old->query('DELETE FROM net WHERE id = 98');
is(graph_state($node, 'graph'), '98 edges, 1 loads', 'and the new those of the old');
is($old->query('SELECT loads FROM dg_graphs'), 1, 'neither disturbs the other');

$old->quit;
done_testing();
