#!/usr/bin/env bash
#
# The archive holds what it must, and every file names the same version.
# scripts/test-packages goes on to build and install it.

# shellcheck source=test/packages/common.sh
. "$(dirname "$0")/common.sh"

version=$(scripts/version)
unpacked=$scratch/dyngraph-$version

# The rules of version 1.0.0 of PGXN's specification, for the keys that we use.
check_meta() {
	python3 - "$version" <<-'END'
		import json, os, re, sys
		meta = json.load(open("META.json"))
		extension = meta["provides"]["dyngraph"]
		assert set(meta) == {"name", "abstract", "description", "version", "maintainer",
		                     "license", "provides", "prereqs", "tags", "meta-spec"}
		assert meta["name"] == "dyngraph" and meta["abstract"] and meta["license"]
		assert meta["meta-spec"]["version"] == "1.0.0"
		assert meta["version"] == extension["version"] == sys.argv[1]
		assert re.fullmatch(r"\d+\.\d+\.\d+", meta["version"])
		assert os.path.isfile(extension["file"]) and os.path.isfile(extension["docfile"])
		assert all(re.fullmatch(r"[^/\\]{2,255}", tag) for tag in meta["tags"])
		assert f"Maintainer: {meta['maintainer']}\n" in open("debian/control.in").read()
	END
}

oldest_postgres_agrees() {
	grep -F "\"PostgreSQL\": \"$oldest_postgres.0.0\"" META.json &&
		grep -xF "$oldest_postgres+" debian/pgversions
}

control_is_current() {
	local major
	major=$(sed -En 's/^Package: postgresql-([0-9]+)-.*/\1/p' debian/control)
	sed "s/PGVERSION/$major/g" debian/control.in | diff - debian/control
}

no_products() {
	! find . | grep -E '\.(o|d|so|zip)$|^\./(build|\.git)/|^\./sql/dyngraph--[^/]*\.sql$'
}

# A dry run fails on any source that is missing.
can_install() {
	make -n "$@" install | grep -F "sql/dyngraph--$version.sql '"
}

with_change() {
	local file=$1 status=0
	sed -i.kept "$2" "$file"
	shift 2
	"$@" || status=$?
	mv "$file.kept" "$file"
	return "$status"
}

passes "the versions agree, and released scripts are unchanged" scripts/version check
fails "another version in META.json shows" META.json \
	with_change META.json "1,/provides/s/$version/9.9.9/" scripts/version check
fails "another version in debian/changelog shows" debian/changelog \
	with_change debian/changelog "1s/$version/9.9.9/" scripts/version check
passes "the oldest PostgreSQL agrees" oldest_postgres_agrees
passes "debian/control follows debian/control.in" control_is_current

fails "make dist refuses uncommitted changes" "commit your changes" \
	with_change README.md 1d make dist
touch src/dyngraph.o
passes "make dist" make dist
unzip -q "dyngraph-$version.zip" -d "$scratch"
passes "the archive has every source" diff -r -x .git -x '*.zip' -x '*.o' . "$unpacked"
cd "$unpacked"
passes "and nothing that was built" no_products
passes "its scripts are executable" test -x debian/rules -a -x scripts/test
passes "META.json is valid" check_meta
passes "it installs" can_install
fails "make dist needs a repository" "needs a git checkout" make dist
mkdir "$scratch/elsewhere"
passes "it installs from another directory, as Debian's tools do" \
	can_install -C "$scratch/elsewhere" -f "$unpacked/Makefile" VPATH="$unpacked"
