#!/usr/bin/env bash
# Makes the downloads in dist/, on Debian 12 for x86-64. `./run release` runs this.
#
#   release.sh [TARGET...]
#
# SPATE_JOBS sets how many compilers run at once. What it fetches and builds is kept in ~/.cache/spate/build.
set -euo pipefail
recipes=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=run
source "$recipes/../../run"
# shellcheck source=packaging/release/libraries.sh
source "$recipes/libraries.sh"
# shellcheck source=packaging/release/licences.sh
source "$recipes/licences.sh"

dist=$root/dist
jobs=${SPATE_JOBS:-$(nproc)}
all_targets=(linux-x86_64 linux-arm64 windows-x86_64)

install_tools() {
  local tools=(g++ cmake ninja-build make pkg-config dpkg-dev git xz-utils bzip2)
  case $target in
    linux-arm64) tools+=(g++-aarch64-linux-gnu) ;;
    windows-*) tools+=(g++-mingw-w64-x86-64-posix autoconf automake libtool tcl) ;;
  esac
  install_missing "${tools[@]}"
}

# Builds one of CMake's targets in build-TARGET/, and takes further options for CMake.
build_for_target() {
  built=$root/build-$target
  configure_for_target -S "$root" -B "$built" -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_UNITY_BUILD_BATCH_SIZE=24 -DSPATE_SELF_CONTAINED=ON -DSPATE_TESTS=OFF -DSPATE_GUI=OFF "${@:2}"
  cmake --build "$built" --parallel "$jobs" --target "$1"
}

release_command() {
  local suffix=
  choose_target "$1"
  [[ $target != windows-* ]] || suffix=.exe
  install_tools
  prepare_root
  build_for_target spate
  "$triplet-strip" -o "$dist/spate-$target$suffix" "$built/spate$suffix"
  write_licences >"$dist/spate-$target.licences.txt"
}

# With this, anybody can link the programs again with their own build of a library, as the LGPL requires.
pack_source() {
  git -C "$root" ls-files -z | tar --create --gzip --file "$dist/spate-source.tar.gz" --directory "$root" \
    --transform 's,^,spate/,S' --owner 0 --group 0 --null --files-from -
}

make_release() {
  local name
  (($# > 0)) || set -- "${all_targets[@]}"
  for name in "$@"; do
    [[ " ${all_targets[*]} " != *" $name "* ]] || continue
    echo "There is no target $name. The targets are: ${all_targets[*]}"
    return 2
  done
  if ! grep -qx VERSION_CODENAME=bookworm /etc/os-release || [[ $(uname -m) != x86_64 ]]; then
    echo "A release is built from the packages of Debian 12, on x86-64. Use a container or a chroot of that."
    return 1
  fi
  mkdir -p "$dist"
  for name in "$@"; do release_command "$name"; done
  if [[ -e $root/.git ]]; then pack_source; fi
  cp "$recipes/Containerfile" "$dist"
  (cd "$dist" && sha256sum -- spate-* Containerfile >SHA256SUMS && ls -l)
} >&2

# The release's checks read this file for its functions.
if [[ ${BASH_SOURCE[0]} == "$0" ]]; then make_release "$@"; fi
