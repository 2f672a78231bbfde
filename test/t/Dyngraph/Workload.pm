# Random transactions on a table "edges", from several connections.
#
#   my $workload = Dyngraph::Workload->new($node, seed => 1, ...);
#   $workload->create_table;
#   my @faults = $workload->run(1000);
#
# run() connects, makes that many statements, and disconnects.  It stops at the
# first wrong answer or unexpected error, and describes it.  The options:
#
#   vertex_type   bigint, or another that holds two digits in their order
#   where         the index's predicate, over the column "open"
#   disruptive    also do what may make the graph load again, as TRUNCATE does
#   overlapping   let the connections' statements run at the same time; without
#                 it they take turns, and a seed gives the same run every time

package Dyngraph::Workload;

use strict;
use warnings FATAL => 'all';

use Dyngraph::Questions qw(question_names question_sql wrong_answers);
use Dyngraph::Session;
use List::Util qw(pairs sum0);

my $CONNECTIONS = 4;
my $IDS = 48;
my @VERTICES = (10 .. 29);
my @LEVELS = ('READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE');

# A serialization failure, a lock not had in time, a deadlock, a duplicate id.
my %IS_CONFLICT = map { $_ => 1 } qw(40001 55P03 40P01 23505);

sub one_of { my @choices = @_; return $choices[ rand @choices ] }
sub an_id  { return 1 + int rand $IDS }

# Quarters add up exactly, and few values make many ties.
sub a_weight { return (int(rand 16) - 3) / 4 }
sub a_vertex { return rand() < 0.02 ? 'NULL' : "'" . one_of(@VERTICES) . "'" }
sub a_flag   { return rand() < 0.8  ? 'true' : 'false' }

sub some_ids
{
	my ($first, $count) = (an_id(), one_of(1, 2, 3, 5));
	return $first .. $first + $count - 1;
}

sub some_rows { return 'id IN (' . join(', ', some_ids()) . ')' }

sub a_row
{
	my ($id) = @_;
	return join ',', $id, a_vertex(), a_vertex(), a_weight(), a_flag();
}

sub new_rows
{
	return 'VALUES ' . join ', ', map { '(' . a_row($_) . ')' } some_ids();
}

# Each kind of change, with its share of the changes.
my @CHANGES = (
	insert => [ 4, sub { 'INSERT INTO edges VALUES (' . a_row(an_id()) . ')' } ],
	delete => [ 9, sub { 'DELETE FROM edges WHERE ' . some_rows() } ],
	hot_update =>
	  [ 4, sub { 'UPDATE edges SET note = note + 1 WHERE ' . some_rows() } ],
	update => [
		8,
		sub {
			my $change = one_of(
				'weight = ' . a_weight(),
				'source = ' . a_vertex(),
				'source = target, target = source',
				'weight = weight',
				'open = NOT open',
				'id = ' . an_id());
			"UPDATE edges SET $change WHERE " . some_rows();
		}
	],
	copy => [
		2,
		sub {
			my $rows = join ' ', map { a_row($_) =~ tr/'//dr } an_id(), an_id();
			"COPY edges (id, source, target, weight, open) FROM PROGRAM "
			  . "'printf \"%s\\n\" $rows' (FORMAT csv, NULL 'NULL')";
		}
	],
	on_conflict => [
		4,
		sub {
			'INSERT INTO edges '
			  . new_rows()
			  . ' ON CONFLICT (id) DO '
			  . one_of(
				'NOTHING',
				'UPDATE SET note = 0',
				'UPDATE SET target = excluded.target, weight = excluded.weight');
		}
	],
	merge => [
		3,
		sub {
			'MERGE INTO edges USING ('
			  . new_rows()
			  . ') given (id, source, target, weight, open) ON edges.id = given.id'
			  . ' WHEN MATCHED AND given.weight > 1.5 THEN DELETE'
			  . ' WHEN MATCHED THEN UPDATE SET weight = given.weight'
			  . ' WHEN NOT MATCHED THEN INSERT VALUES (given.id,'
			  . ' given.source::vertex, given.target::vertex, given.weight, given.open)';
		}
	],
	caught_error => [
		1,
		sub {
			'DO $$ BEGIN DELETE FROM edges WHERE '
			  . some_rows()
			  . q{; PERFORM dg_msf_weight('edges'); RAISE division_by_zero;}
			  . ' EXCEPTION WHEN division_by_zero THEN END $$';
		}
	],);

sub a_change
{
	my $point = rand sum0 map { $_->[1][0] } pairs @CHANGES;

	for my $change (pairs @CHANGES)
	{
		my ($kind, $details) = @$change;
		return ($kind, $details->[1]->()) if ($point -= $details->[0]) < 0;
	}
	return;
}

sub change_kinds
{
	return map { $_->[0] } pairs @CHANGES;
}

sub new
{
	my ($class, $node, %options) = @_;

	srand $options{seed};
	return bless {
		vertex_type => 'bigint',
		where => 'true',
		%options,
		node => $node,
		succeeded => {},
	}, $class;
}

sub create_table
{
	my ($self) = @_;
	my $predicate = $self->{where} eq 'true' ? '' : "WHERE $self->{where}";
	my $rows = join ', ', map { '(' . a_row(2 * $_) . ')' } 1 .. $IDS / 2;

	$self->{node}->safe_psql(
		'postgres', qq{
		SET client_min_messages = warning;
		DROP TABLE IF EXISTS edges;
		CREATE TABLE edges (id integer PRIMARY KEY, source $self->{vertex_type},
			target $self->{vertex_type}, weight float8, open boolean,
			note integer DEFAULT 0) WITH (fillfactor = 50);
		INSERT INTO edges VALUES $rows;
		CREATE INDEX graph ON edges USING dyngraph (source, target, weight, id)
			INCLUDE (id) $predicate});
	return;
}

# How many statements of a kind have succeeded.
sub succeeded
{
	my ($self, $kind) = @_;
	return $self->{succeeded}{$kind} // 0;
}

# A few functions, so that layers are built at different times, about the ends
# of some row or about any two vertices.
sub a_question
{
	my ($self) = @_;
	my %names = map { one_of(question_names()) => 1 } 1 .. one_of(1, 3, 8);
	my $pair = sprintf q{SELECT '%d'::vertex, '%d'::vertex},
	  one_of(@VERTICES), one_of(@VERTICES);

	$pair =
		'(SELECT target, source FROM edges WHERE source IS NOT NULL AND '
	  . 'target IS NOT NULL AND id >= '
	  . an_id()
	  . " ORDER BY id LIMIT 1) UNION ALL $pair LIMIT 1"
	  if rand() < 0.5;
	return question_sql(
		%{$self}{qw(vertex_type where)},
		names => [ sort keys %names ],
		pair => $pair);
}

sub end_transaction
{
	my ($client, $command) = @_;

	$client->{level} = undef;
	$client->{savepoints} = 0;
	$client->{reads_only} = 0;
	return (lc $command, $command);
}

# Rolls back to some savepoint, or releases it; either drops the later ones.
sub leave_savepoint
{
	my ($client, $command) = @_;
	my $number = 1 + int rand $client->{savepoints};

	$client->{savepoints} = $command eq 'RELEASE' ? $number - 1 : $number;
	return (lc $command, "$command s$number");
}

# Returns a statement's kind and text, given where its connection stands.
sub next_statement
{
	my ($self, $client) = @_;
	my $chance = rand;

	if (delete $client->{failed} && $client->{level})
	{
		return $client->{savepoints} && $chance < 0.8
		  ? leave_savepoint($client, 'ROLLBACK TO')
		  : end_transaction($client, 'ROLLBACK');
	}
	return $self->a_disruption($client) if $self->{disruptive} && rand() < 0.02;
	return ('ask in ' . ($client->{level} // 'autocommit'), $self->a_question)
	  if $chance < 0.35;
	return a_change() if $chance < 0.7 && !$client->{reads_only};

	if (!$client->{level})
	{
		return ('vacuum', 'VACUUM (TRUNCATE false) edges') if $chance > 0.97;
		$client->{level} = one_of(@LEVELS);
		$client->{reads_only} = rand() < 0.2;
		return ('begin', "BEGIN ISOLATION LEVEL $client->{level}");
	}

	# One that only reads lasts longer, so that its snapshot grows old.
	return ('wait', 'SELECT') if $client->{reads_only} && $chance < 0.95;
	return ('savepoint', 'SAVEPOINT s' . ++$client->{savepoints})
	  if $chance < 0.78;
	return leave_savepoint($client, one_of('ROLLBACK TO', 'ROLLBACK TO', 'RELEASE'))
	  if $client->{savepoints} && $chance < 0.87;
	return end_transaction($client, rand() < 0.75 ? 'COMMIT' : 'ROLLBACK');
}

sub a_disruption
{
	my ($self, $client) = @_;

	return ('evict', q{SELECT dg_evict('edges')}) if rand() < 0.3;
	return ('verify', q{SELECT dg_verify('edges')}) if rand() < 0.3;
	return ('truncate', 'TRUNCATE edges') if $self->{overlapping};

	# TRUNCATE needs the others to let go of the table.  Some then take a
	# snapshot, to use once it is over.
	for my $other (grep { $_ != $client && $_->{level} } @{ $self->{clients} })
	{
		my (undef, $rollback) = end_transaction($other, 'ROLLBACK');
		$other->{session}->query($rollback);
		next if rand() < 0.5;
		$other->{level} = 'REPEATABLE READ';
		$other->{session}->query("BEGIN ISOLATION LEVEL $other->{level}");
		$other->{session}->query('SELECT');
	}
	return ('truncate', 'TRUNCATE edges');
}

sub choose_statement
{
	my ($self, $client) = @_;

	@{$client}{qw(kind sql)} = $self->next_statement($client);
	$client->{sql} =~ s/::vertex\b/::$self->{vertex_type}/g;
	return;
}

# Returns what is wrong with the statement's outcome.
sub finish_statement
{
	my ($self, $client) = @_;
	my ($sqlstate, $printed) = $client->{session}->result;
	my $kind = $client->{kind};

	if ($sqlstate ne '00000')
	{
		return "$client->{sql}: $printed" if !$IS_CONFLICT{$sqlstate};
		$client->{failed} = 1;
		return;
	}
	$self->{succeeded}{$kind}++;
	return wrong_answers($printed) if $kind =~ /^ask/;
	return "$client->{sql}: $printed" if $printed ne ($kind eq 'verify' ? 't' : '');
	return;
}

sub run
{
	my ($self, $statements) = @_;
	my (@clients, @faults);

	for my $number (1 .. $CONNECTIONS)
	{
		my $session = Dyngraph::Session->new($self->{node}, "session $number");

		# Nobody may wait for a connection whose turn it is not.
		$session->query(q{SET lock_timeout = '5ms'});
		push @clients, { session => $session, savepoints => 0 };
	}
	$self->{clients} = \@clients;

	while ($statements > 0 && !@faults)
	{
		my @acting = $self->{overlapping} ? @clients : one_of(@clients);
		$self->choose_statement($_) for @acting;
		$_->{session}->start($_->{sql}) for @acting;
		push @faults, $self->finish_statement($_) for @acting;
		$statements -= @acting;
	}
	$_->{session}->quit for @clients;
	return @faults;
}

1;
