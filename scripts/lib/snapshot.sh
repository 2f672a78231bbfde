# shellcheck shell=bash
#
# A git repository of this checkout as it stands, committed or not.  Needs
# cluster.sh, git, and $scratch.

# snapshot_create DIRECTORY: leaves the checkout's own repository untouched.
# shellcheck disable=SC2154 # cluster.sh sets $checkout
snapshot_create() (
	export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
	# shellcheck disable=SC2046 # one word for each variable
	unset $(git rev-parse --local-env-vars)
	git init -q -b main "$1"
	git -C "$checkout" --git-dir="$1/.git" --work-tree=. add -A
	git -C "$1" -c user.name=dyngraph -c user.email= commit -q -m Snapshot
	git -C "$1" checkout -q .
)
