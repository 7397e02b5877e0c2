#!/usr/bin/env bash
# Unpacks the .deb files in a build folder, away from the checkout, and tries what they hold.
set -euo pipefail
build=$(realpath "$1")
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
cd "$root"

dpkg-deb --extract "$build"/spate_*.deb .
depends=$(dpkg-deb --field "$build"/spate_*.deb Depends)
[[ $depends == *libsodium* && $depends != *qt* ]]
export PATH=$root/usr/bin:$PATH HOME=$root
spate demo --no-discovery --json | tail -1 | grep -q '"event":"verified"'

[[ -f usr/lib/systemd/system/spate.service && -f usr/include/spate/codec/raptorq.hpp ]]
# Neither unit may need a kill program, which a minimal system lacks, and a reload must still send SIGHUP.
for unit in usr/lib/systemd/{system,user}/spate.service; do
  reload=$(sed -n "s|^ExecReload=/bin/sh -c '\(.*\)'$|\1|p" "$unit")
  [[ $(env PATH=/nonexistent /bin/sh -c "trap 'echo reloaded' HUP; MAINPID=\$\$; $reload") == reloaded ]]
done
# The system's daemon runs as the user spate, and saves its settings in /etc/spate.
grep -q '^ExecStartPre=-+chown .*spate:spate /etc/spate$' usr/lib/systemd/system/spate.service
grep -qx 'ReadWritePaths=/etc/spate' usr/lib/systemd/system/spate.service

manual=$(zcat usr/share/man/man1/spate.1.gz)
[[ $manual == *'.SS spate codec curve'* && $manual == *'.B \-\-watch\-folder DIR'* ]]

# shellcheck source=packaging/completions/spate.bash
source usr/share/bash-completion/completions/spate
completes() {
  COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2))
  _spate spate || true
  [[ ${COMPREPLY[*]} == "$1" ]]
}
completes resume spate resu
completes --delete-files spate remove --del
completes symbols spate codec sy

dpkg-deb --extract "$build"/spate-gui_*.deb .
grep -q 'x-scheme-handler/spate' usr/share/applications/spate-gui.desktop
appstreamcli validate --no-net usr/share/metainfo/org.spate.Spate.metainfo.xml
[[ $(LC_ALL=C.UTF-8 LANGUAGE=de spate-gui --help) == *Einstellungsdatei* ]]
[[ $(QT_QPA_PLATFORM=offscreen spate-gui --version) == *"$(spate --version | cut -d' ' -f2)" ]]
echo "The packages work."
