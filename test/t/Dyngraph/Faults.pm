# Makes a backend fail at a step of the extension.  See test/t/faults/faults.c.

package Dyngraph::Faults;

use strict;
use warnings FATAL => 'all';

use Carp;
use Exporter 'import';
use File::Copy;
use FindBin;
use PostgreSQL::Test::Utils;

our @EXPORT_OK = qw(fault_sql);

sub build_library
{
	my $directory = PostgreSQL::Test::Utils::tempdir();

	copy("$FindBin::RealBin/faults/$_", $directory) || croak "cannot copy $_: $!"
	  for 'Makefile', 'faults.c';
	system_or_bail($ENV{MAKE} // 'make', '-s', '-C', $directory);
	return "$directory/faults";
}

my $library;

# One statement that sets up a fault.  By default it is an error at the next step.
sub fault_sql
{
	my (%chosen) = @_;
	my %settings = (step => '', countdown => 1, action => 'error', slow => 'off',
		work => 0, scale => 1, %chosen);

	$library //= build_library();
	return "DO \$\$ BEGIN LOAD '$library'; "
	  . join('', map { "SET faults.$_ = '$settings{$_}'; " } sort keys %settings)
	  . 'END $$';
}

1;
