# A connection that stays open, and goes on after an error.  Unlike
# PostgreSQL's BackgroundPsql it reports the SQLSTATE, and keeps its statements
# out of the test's output: they go to the log, to be replayed after a failure.

package Dyngraph::Session;

use strict;
use warnings FATAL => 'all';

use Carp;
use IPC::Open3;
use PostgreSQL::Test::Utils;

sub new
{
	my ($class, $node, $name) = @_;
	my $self = bless { name => $name }, $class;

	$self->{pid} = open3($self->{input}, $self->{output}, undef,
		$node->installed_command('psql'),
		'-XAtq', '-d', $node->connstr('postgres'));
	$self->{input}->autoflush(1);
	return $self;
}

# Starts one statement, and does not wait for it.
sub start
{
	my ($self, $sql) = @_;

	print "$self->{name}: $sql;\n";
	print { $self->{input} } "$sql;\n\\echo sqlstate :SQLSTATE\n";
	return;
}

# Waits for the statement.  Returns its SQLSTATE and all that it printed.
sub result
{
	my ($self) = @_;
	my $text = '';

	local $SIG{ALRM} = sub { croak "$self->{name} does not answer" };
	alarm $PostgreSQL::Test::Utils::timeout_default;
	while (my $line = readline $self->{output})
	{
		if ($line =~ /^sqlstate (\w{5})$/)
		{
			my $sqlstate = $1;
			alarm 0;
			chomp $text;
			print "$self->{name} got $text\n" if $text ne '';
			return ($sqlstate, $text);
		}
		$text .= $line;
	}
	alarm 0;
	croak "$self->{name} lost its connection: $text";
}

# Runs a statement that must succeed, and returns what it printed.
sub query
{
	my ($self, $sql) = @_;

	$self->start($sql);
	my ($sqlstate, $text) = $self->result;
	croak "$sql: $text" if $sqlstate ne '00000';
	return $text;
}

sub quit
{
	my ($self) = @_;

	close $self->{input};
	waitpid $self->{pid}, 0;
	return;
}

1;
