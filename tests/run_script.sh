#!/usr/bin/env bash
# Tests how ./run installs packages, with stand-ins for the system's tools, so that nothing is installed.
set -euo pipefail
run=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../run
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR

stand_in() {
  { echo '#!/usr/bin/env bash' && cat; } >"$folder/$1"
  chmod +x "$folder/$1"
}
stand_in sudo <<<'exec "$@"'
stand_in dpkg-query <<'END'
[[ ${*: -1} == libcurl4-gnutls-dev ]] && echo installed
END
# As on Ubuntu 22.04, which has another name for Qt's SVG package.
stand_in apt-cache <<'END'
[[ $2 == qt6-svg-dev ]] || echo "Package: $2"
END
# Like apt, it makes room for the package called "conflicting" by removing another, unless it is told not to.
stand_in apt-get <<'END'
[[ $1 == install ]] || exit 0
if [[ " $* " == *" conflicting "* ]]; then
  [[ " $* " != *" --no-remove "* ]] || exit 100
  echo "removed a package"
fi
echo "installed ${*: -1}"
END

install_with_run() { PATH=$folder:$PATH bash -c 'source "$1" && install_missing "$2"' test "$run" "$1"; }

[[ $(install_with_run harmless) == *"installed harmless"* ]]
[[ $(install_with_run libcurl4-openssl-dev) == "" ]]
[[ $(install_with_run qt6-svg-dev) == *"installed libqt6svg6-dev"* ]]
if output=$(install_with_run conflicting); then false; fi
[[ $output == *"apt-get install conflicting" && $output != *"removed a package"* ]]
