# shellcheck shell=bash
#
# A throw-away PostgreSQL cluster that runs this checkout's extension.
#
#   . scripts/lib/cluster.sh
#   need_postgres; install_needed      see packages.sh
#   scratch_create                     $scratch, removed however the script ends
#   extension_stage                    builds, and installs under $scratch
#   server_stage                       instead, once $scratch/stage has the extension
#   cluster_start [NAME=VALUE...]      extra settings; psql now connects to it
#
# $checkout is the top of the source tree.  as_server COMMAND... runs a command
# as the server's user, who may be unable to read $checkout; server_directory
# NAME makes $scratch/NAME for that user.  The server's log is $cluster_log.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/lib/packages.sh
. "$checkout/scripts/lib/packages.sh"

scratch=
cluster_log=

# PostgreSQL refuses to run as root.
server_user() {
	if [ "$(id -u)" -ne 0 ]; then
		id -u
	else
		id -u postgres 2>/dev/null || id -u nobody
	fi
}

as_server() (
	cd "${scratch:-/}" || exit
	user=$(server_user)
	if [ "$(id -u)" -ne 0 ]; then
		exec "$@"
	elif have setpriv; then
		exec setpriv --reuid "$user" --regid "$(id -g "$user")" --clear-groups \
			env HOME="$PWD" "$@"
	else
		exec sudo -E -u "#$user" env HOME="$PWD" PATH="$PATH" "$@"
	fi
)

server_directory() {
	mkdir -m 700 "$scratch/$1"
	chown "$(server_user)" "$scratch/$1"
}

# Stops every server whose data lies under $scratch, those of TAP tests too.
scratch_remove() {
	local status=$? pid_file
	trap '' HUP INT TERM PIPE
	set +e
	find "$scratch" -name postmaster.pid 2>/dev/null | while read -r pid_file; do
		as_server pg_ctl stop -s -m immediate -D "${pid_file%/*}" >/dev/null 2>&1
	done
	rm -rf "$scratch"
	exit "$status"
}

scratch_create() {
	local parent=${TMPDIR:-/tmp}
	# The path of a Unix socket holds about a hundred bytes.
	if ! [[ $parent =~ ^/[A-Za-z0-9_./-]{0,50}$ ]] || ! as_server test -x "$parent"; then
		parent=/tmp
	fi
	trap 'exit 129' HUP
	trap 'exit 130' INT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
	scratch=$(mktemp -d "$parent/dyngraph.XXXXXX")
	trap scratch_remove EXIT
	chmod 755 "$scratch"
	server_directory tmp
	export TMPDIR=$scratch/tmp
}

processor_count() {
	getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2
}

# Bitcode for the JIT is left out: it doubles the build, and needs clang.
extension_make() {
	make -C "$checkout" --no-print-directory PG_CONFIG="$PG_CONFIG" with_llvm=no "$@"
}

# Objects that were made for another server or with other flags are stale.
extension_build() {
	local stamp=$checkout/build/configuration configuration
	configuration="$("$PG_CONFIG" --bindir --version) ${COPT:-}"
	mkdir -p "$checkout/build"
	if [ "$(cat "$stamp" 2>/dev/null)" != "$configuration" ]; then
		extension_make -s clean >/dev/null || return
		mkdir -p "$checkout/build"
		echo "$configuration" >"$stamp"
	fi
	extension_make -s -j"$(processor_count)" >&2
}

# Links into the staged copy of a directory each entry that the copy lacks.
link_missing_entries() {
	local entry entries=()
	mkdir -p "$scratch/stage$1"
	for entry in "$1"/*; do
		[ -e "$scratch/stage$entry" ] || [[ ${entry##*/} == dyngraph* ]] ||
			entries+=("$entry")
	done
	[ "${#entries[@]}" -eq 0 ] || ln -s "${entries[@]}" "$scratch/stage$1"
}

extension_stage() {
	extension_build || die "the extension did not build"
	(umask 022 && extension_make -s install DESTDIR="$scratch/stage" >&2) ||
		die "could not stage the extension"
	server_stage
}

# A server whose prefix was patched into its executables, as conda's is, sees
# only what is installed.  That must then be the very files that were staged.
require_stage_is_seen() {
	local file
	[ "$("$scratch/stage$1/pg_config" --sharedir)" = "$("$PG_CONFIG" --sharedir)" ] || return 0
	while read -r file; do
		cmp -s "$file" "${file#"$scratch/stage"}" ||
			die "this PostgreSQL cannot be run from a copy; install this build into it" \
				"first, with: make install PG_CONFIG=$PG_CONFIG"
	done < <(find "$scratch/stage" -type f -name 'dyngraph*')
}

# PostgreSQL finds its libraries and extensions relative to its executable.  So
# a copy of the executable, among links to the rest of the installation, sees
# the staged extension, and not an installed one.
server_stage() {
	local bindir mask
	mask=$(umask)
	umask 022
	bindir=$("$PG_CONFIG" --bindir)
	mkdir -p "$scratch/stage$bindir"
	cp "$bindir"/{postgres,initdb,pg_ctl,pg_config} "$scratch/stage$bindir"
	require_stage_is_seen "$bindir"
	link_missing_entries "$bindir"
	link_missing_entries "$("$PG_CONFIG" --pkglibdir)"
	link_missing_entries "$("$PG_CONFIG" --sharedir)"
	link_missing_entries "$("$PG_CONFIG" --sharedir)/extension"
	umask "$mask"
	export PATH=$scratch/stage$bindir:$bindir:$PATH
}

# Nothing in the caller's environment may lead a client to another server.
forget_connection_settings() {
	local name
	for name in $(compgen -e); do
		[[ $name != PG[A-Z]* ]] || unset "$name"
	done
}

# Only the owner of the socket's directory, and root, can reach the server, so
# it asks for no password.
# shellcheck disable=SC2120 # settings are optional
cluster_start() {
	local home=$scratch/cluster setting
	forget_connection_settings
	server_directory cluster
	cluster_log=$home/server.log
	as_server env LC_ALL=C initdb -D "$home/data" -U postgres -A trust -E UTF8 \
		--no-locale --no-sync >/dev/null || die "initdb failed"
	for setting in listen_addresses= unix_socket_directories="$home" port=5432 \
		fsync=off max_prepared_transactions=10 "$@"; do
		echo "${setting%%=*} = '${setting#*=}'"
	done >>"$home/data/postgresql.conf"
	as_server env LC_ALL=C pg_ctl start -s -w -D "$home/data" -l "$cluster_log" </dev/null ||
		die "the server did not start: $(tail -n 5 "$cluster_log")"
	export PGHOST=$home PGPORT=5432 PGUSER=postgres PGDATABASE=postgres
}
