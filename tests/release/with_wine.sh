#!/usr/bin/env bash
# Runs a command with a new Wine prefix, and then ends that prefix's programs and removes it.
set -euo pipefail
home=$(mktemp -d)
# Wine passes the environment on, and Spate would prefer these to Windows's own folders.
unset XDG_STATE_HOME XDG_CONFIG_HOME
export HOME=$home WINEPREFIX=$home/prefix WINEDEBUG=-all LC_ALL=C.UTF-8 WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
trap 'wineserver --kill --wait || true; rm -rf "$home"' EXIT
mkdir "$WINEPREFIX"
wineserver --persistent
wine wineboot --init >/dev/null 2>&1
"$@"
