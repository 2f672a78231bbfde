# shellcheck shell=bash
#
# What the tests of this directory start from: $tree, a repository of the
# checkout as it stands, which they may change and which is the current directory.

set -euo pipefail

# shellcheck source=scripts/lib/cluster.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib/cluster.sh"
# shellcheck source=scripts/lib/snapshot.sh
. "$checkout/scripts/lib/snapshot.sh"

need_postgres
need_python
need_command git git
need_command unzip unzip
install_needed
scratch_create
tree=$scratch/tree
snapshot_create "$tree"
cd "$tree"

# passes NAME COMMAND...
passes() {
	local name=$1 output
	shift
	if output=$("$@" 2>&1); then
		echo "ok - $name"
	else
		printf '%s\n' "not ok - $name" "$output"
	fi
}

# fails NAME MESSAGE COMMAND...
fails() {
	local name=$1 message=$2 output
	shift 2
	if ! output=$("$@" 2>&1) && [[ $output == *"$message"* ]]; then
		echo "ok - $name"
	else
		printf '%s\n' "not ok - $name" "expected a failure with: $message" "$output"
	fi
}
