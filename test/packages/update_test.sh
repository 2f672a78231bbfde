#!/usr/bin/env bash
#
# An installation of any earlier version, once updated, equals a fresh one, and
# its indexes answer as before.  Two made-up versions then show that the rules
# for releases work, and that this test finds each kind of mistake.

# shellcheck source=test/packages/common.sh
. "$(dirname "$0")/common.sh"

extension_stage
cluster_start
cp "$checkout"/dyngraph.so "$checkout"/dyngraph.dylib . 2>/dev/null || true
library=$(find . -name dyngraph.so -o -name dyngraph.dylib)

sql() {
	local database=$1
	shift
	PGOPTIONS=--client-min-messages=warning psql -XAtq -v ON_ERROR_STOP=1 -d "$database" "$@"
}

# The library is the one already built.
install_tree() {
	(umask 022 && make -s -o "${library#./}" install DESTDIR="$scratch/stage")
}

# create DATABASE VERSION: in a schema of its own, which a script must not name.
create() {
	sql postgres -c "DROP DATABASE IF EXISTS $1" -c "CREATE DATABASE $1" \
		-c "ALTER DATABASE $1 SET search_path = public, graphs" &&
		sql "$1" -c "CREATE SCHEMA graphs" -c "CREATE EXTENSION dyngraph SCHEMA graphs VERSION '$2'"
}

# Only this mode of pg_dump writes out an extension's objects.  It adds OIDs.
declarations() {
	pg_dump --binary-upgrade --schema-only "$1" |
		grep -vE 'binary_upgrade_set_next_|relfrozenxid|^\\(un)?restrict '
}

# A ring of weight 55, with an index, a constraint and a view that must survive.
create_graph() {
	sql updated <<-'END'
		CREATE TABLE ring AS SELECT i AS id, i AS source, i % 10 + 1 AS target, i AS weight
			FROM generate_series(1, 10) i;
		CREATE INDEX ON ring USING dyngraph (source, target, weight) INCLUDE (id);
		SELECT dg_add_constraint('ring', 'connected') \gset
		CREATE VIEW answers AS SELECT dg_msf_weight(), dg_connected(1, 6), dg_two_edge(1, 6),
			(SELECT count(*) FROM dg_bridges()), dg_verify();
	END
}

update_graph() {
	sql updated <<-'END'
		TABLE answers;
		ALTER EXTENSION dyngraph UPDATE;
		TABLE answers;
		DELETE FROM ring WHERE id = 1;
		TABLE answers;
		DO 'BEGIN DELETE FROM ring WHERE id = 5; EXCEPTION WHEN check_violation THEN END';
		\connect
		TABLE answers;
		DROP VIEW answers;
		DROP TABLE ring;
	END
}

updates_from() {
	local answers
	create updated "$1" && create_graph && answers=$(update_graph) || return
	diff <(printf '%s\n' '45|t|t|0|t' '45|t|t|0|t' '54|t|f|9|t' '54|t|f|9|t') - <<<"$answers" || return
	create fresh "$(scripts/version)" && declarations fresh >"$scratch/fresh.sql" &&
		declarations updated | diff "$scratch/fresh.sql" -
}

released_versions() {
	sed -En 's/.*  dyngraph--([0-9.]+)\.sql$/\1/p' sql/versions/SHA256SUMS
}

check_every_update() {
	local version
	install_tree
	for version in $(released_versions); do
		passes "from $version to $(scripts/version)" updates_from "$version"
	done
}

check_every_update

first=$(scripts/version)
second=$((${first%%.*} + 1)).0.0
third=$((${first%%.*} + 1)).10.0
if ! released_versions | grep -qxF "$first"; then
	fails "a new version waits for a release" "freeze it first" scripts/version next "$second"
	scripts/version freeze
fi
fails "a version is released once" "already released" scripts/version freeze
fails "a new version is later" "does not come after" scripts/version next "$first"
fails "and is three numbers" "three numbers" scripts/version next 99.1

added="CREATE FUNCTION dg_made_up(graph regclass DEFAULT NULL) RETURNS boolean
	AS 'MODULE_PATHNAME', 'dg_verify' LANGUAGE C STABLE;"
echo "$added" >"sql/dyngraph--$first/99_made_up.sql"
fails "a released version's parts are frozen" "dyngraph--$first.sql is released" scripts/version check
rm "sql/dyngraph--$first/99_made_up.sql"

scripts/version next "$second"
echo "$added" >"sql/dyngraph--$second/99_made_up.sql"
install_tree
fails "an update that lacks a function shows" "< CREATE FUNCTION graphs.dg_made_up" updates_from "$first"
echo "$added" >>"sql/versions/dyngraph--$first--$second.sql"

scripts/version freeze
scripts/version next "$third"
update=sql/versions/dyngraph--$second--$third.sql
changed="REVOKE ALL ON FUNCTION dg_made_up FROM PUBLIC;"
echo "$changed" >>"sql/dyngraph--$third/99_made_up.sql"
install_tree
fails "so does one that lacks a change of rights" "< REVOKE ALL" updates_from "$second"
printf '%s\n' "$changed" "DROP INDEX public.ring_source_target_weight_id_idx CASCADE;" >"$update"
install_tree
fails "and one that loses an index" "no dyngraph index" updates_from "$second"
echo "$changed" >"$update"

# What an earlier installation left there must not stand in for a missing script.
rm "$scratch/stage$("$PG_CONFIG" --sharedir)"/extension/dyngraph*
check_every_update
passes "the made-up versions agree everywhere" scripts/version check

echo >>"sql/versions/dyngraph--$first--$second.sql"
fails "a released update is frozen" "dyngraph--$first--$second.sql is released" scripts/version check
rm "sql/versions/dyngraph--$first.sql"
fails "a released script stays" "dyngraph--$first.sql is released" scripts/version check
