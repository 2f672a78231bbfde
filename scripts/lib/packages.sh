# shellcheck shell=bash
#
# Finds what a script needs, and installs what is missing where apt can.
#
#   need_command NAME PACKAGE         a program on the PATH
#   need_perl_module NAME PACKAGE     a Perl module
#   need_python                       Python 3 with its standard library
#   need_package PACKAGE              a Debian package with nothing to probe
#   need_postgres                     a server, and the tools to build for it
#   need_extension NAME SUFFIX        one for $PG_CONFIG's server, which Debian
#                                     has as postgresql-VERSION-SUFFIX
#   need_psycopg, need_node_postgres  drivers; use_psycopg and use_node_postgres
#                                     make them ready after install_needed
#   install_needed                    installs all of those in one go, or exits
#                                     and names them; exports PG_CONFIG

oldest_postgres=15
missing_packages=()
missing_things=()
postgres_needed=false
# A script may name a function here for die to call.
before_dying=:

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	"$before_dying"
	exit 1
}

have() {
	command -v "$1" >/dev/null 2>&1
}

have_apt() {
	have apt-get && have dpkg-query
}

as_root() {
	if [ "$(id -u)" -eq 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

note_missing() {
	missing_things+=("$1")
	missing_packages+=("$2")
}

need_command() {
	have "$1" || note_missing "$1" "$2"
}

need_perl_module() {
	perl "-M$1" -e 1 2>/dev/null || note_missing "the Perl module $1" "$2"
}

# Debian's smallest Python lacks most of the standard library.
need_python() {
	python3 -c 'import decimal, gzip, unittest' 2>/dev/null || note_missing "Python 3" python3
}

need_package() {
	have_apt || return 0
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ] ||
		note_missing "$1" "$1"
}

need_extension() {
	[ -f "$("$PG_CONFIG" --sharedir)/extension/$1.control" ] ||
		note_missing "the extension $1" "postgresql-$(postgres_major "$PG_CONFIG")-$2"
}

# Debian's modules serve only Debian's Python, which may not be first on the PATH.
python_with_psycopg() {
	local python
	for python in python3 /usr/bin/python3; do
		"$python" -c 'import psycopg' 2>/dev/null && echo "$python" && return
	done
}

need_psycopg() {
	python_with_psycopg >/dev/null || note_missing "psycopg 3" python3-psycopg
}

use_psycopg() {
	export DYNGRAPH_PYTHON
	DYNGRAPH_PYTHON=$(python_with_psycopg) || die "no Python here can import psycopg"
}

has_node_postgres() {
	node --eval 'require.resolve("pg")' 2>/dev/null
}

# Debian's node-pg cannot be installed beside another vendor's Node.js, but
# those come with npm.
need_node_postgres() {
	need_command node nodejs
	have npm || has_node_postgres || note_missing node-postgres node-pg
}

# Whatever npm has to fetch goes into the given directory.
use_node_postgres() {
	export NODE_PATH=$1/node_modules${NODE_PATH:+:$NODE_PATH}
	has_node_postgres ||
		npm install --prefix "$1" --silent --no-audit --no-fund --ignore-scripts pg@8 >&2 ||
		die "could not install node-postgres"
}

need_header() {
	# shellcheck disable=SC2086 # both variables may hold several words
	echo "#include <$1>" | ${CC:-cc} ${CPPFLAGS:-} -E - >/dev/null 2>&1 ||
		note_missing "the C header $1" "$2"
}

postgres_major() {
	"$1" --version | sed -E 's/^[^0-9]*([0-9]+).*/\1/'
}

has_server() {
	[ -x "$("$1" --bindir 2>/dev/null)/postgres" ]
}

has_server_headers() {
	[ -f "$("$1" --includedir-server 2>/dev/null)/postgres.h" ]
}

is_usable_postgres() {
	has_server "$1" && has_server_headers "$1" &&
		[ "$(postgres_major "$1")" -ge "$oldest_postgres" ]
}

# Prints the major versions of Debian's installed servers that are new enough,
# newest first.
debian_servers() {
	local server version
	for server in /usr/lib/postgresql/*/bin/postgres; do
		[ -x "$server" ] || continue
		version=$(postgres_major "$server")
		[ "$version" -lt "$oldest_postgres" ] || echo "$version"
	done | sort -rn
}

# Sets PG_CONFIG to a complete installation, if there is one.
find_postgres() {
	local candidate version candidates=(pg_config)
	for version in $(debian_servers); do
		candidates+=("/usr/lib/postgresql/$version/bin/pg_config")
	done
	[ -z "${PG_CONFIG:-}" ] || candidates=("$PG_CONFIG")
	for candidate in "${candidates[@]}"; do
		if have "$candidate" && is_usable_postgres "$candidate"; then
			export PG_CONFIG
			PG_CONFIG=$(command -v "$candidate")
			return 0
		fi
	done
	return 1
}

explain_unusable_postgres() {
	local config=${PG_CONFIG:-pg_config}
	have "$config" ||
		die "$config not found: install PostgreSQL $oldest_postgres or later with its" \
			"server headers, and put pg_config on the PATH or name it in PG_CONFIG"
	has_server "$config" ||
		die "the PostgreSQL server is missing from $("$config" --bindir)"
	has_server_headers "$config" ||
		die "PostgreSQL's server headers are missing from $("$config" --includedir-server)"
	die "$config belongs to $("$config" --version); dyngraph needs $oldest_postgres or later"
}

need_postgres() {
	need_command make make
	need_command "${CC:-cc}" gcc
	need_header stdio.h libc6-dev
	need_header uthash.h uthash-dev
	find_postgres && return 0
	if [ -n "${PG_CONFIG:-}" ] || ! have_apt; then
		explain_unusable_postgres
	fi
	postgres_needed=true
	missing_things+=("PostgreSQL $oldest_postgres or later with its server headers")
}

# Completes an installed server, or else takes the newest that apt offers.
choose_postgres_packages() {
	local version
	version=$(debian_servers | sed -n 1p)
	if [ -z "$version" ]; then
		version=$(apt-cache search --names-only '^postgresql-server-dev-[0-9]+$' |
			sed -E 's/^postgresql-server-dev-([0-9]+).*/\1/' | sort -rn | sed -n 1p)
		[ "${version:-0}" -ge "$oldest_postgres" ] ||
			die "apt offers no PostgreSQL $oldest_postgres or later here; add the" \
				"repository of https://www.postgresql.org/download/ and run this again"
		missing_packages+=("postgresql-$version")
	fi
	missing_packages+=("postgresql-server-dev-$version")
}

# Debian's server package creates and starts a cluster unless told otherwise.
# It is told so for the length of this one installation.
apt_install() {
	# shellcheck disable=SC2016 # the inner shell expands these
	as_root env DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1 \
		WITH_SERVER="$postgres_needed" sh -ec '
		if "$WITH_SERVER"; then
			setting=/etc/postgresql-common/createcluster.d/dyngraph.conf
			trap "rm -f $setting" EXIT
			trap "exit 130" HUP INT TERM
			umask 022
			mkdir -p "${setting%/*}"
			echo "create_main_cluster = false" >"$setting"
		fi
		apt-get install -qq -y --no-install-recommends --no-upgrade \
			-o DPkg::Lock::Timeout=300 "$@"' sh "$@" </dev/null
}

install_needed() {
	local list output
	[ "${#missing_things[@]}" -gt 0 ] || return 0
	list=$(printf '%s, ' "${missing_things[@]}")
	list=${list%, }
	have_apt || die "missing: $list"
	[ "$(id -u)" -eq 0 ] || have sudo ||
		die "missing: $list; run this as root, or as a user with sudo, to install"

	say "Installing what is missing: $list"
	as_root apt-get update -qq </dev/null >&2 ||
		say "Could not refresh the package lists; trying those at hand."
	if "$postgres_needed"; then
		choose_postgres_packages
	fi
	if ! output=$(apt_install "${missing_packages[@]}" 2>&1); then
		say "$output"
		die "could not install ${missing_packages[*]}"
	fi
	if "$postgres_needed"; then
		find_postgres || explain_unusable_postgres
	fi
	missing_packages=()
	missing_things=()
	postgres_needed=false
}
