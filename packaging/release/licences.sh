# shellcheck shell=bash
# Writes the licences of all that a download holds, from the copyright files of Debian's packages.

licence_heading() { printf '\n\n======== %s ========\n\n' "$1"; }

# Takes packages that are installed on this system.
installed_licences() {
  local package
  for package in "$@"; do
    # shellcheck disable=SC2016  # dpkg expands these
    licence_heading "$(dpkg-query --show --showformat='${source:Package} ${source:Version}\n' "$package" | head -1)"
    cat "/usr/share/doc/${package%:*}/copyright"
  done
}

# Takes names in the root's folder versions/.
root_licences() {
  local name
  for name in "$@"; do
    licence_heading "$(<"$sysroot/versions/$name")"
    if [[ -e $sysroot/licences/$name ]]; then
      cat "$sysroot/licences/$name"
    elif [[ -e $cache/sources/$name/debian/copyright ]]; then
      cat "$cache/sources/$name/debian/copyright"
    else
      cat "$cache/sources/$name/COPYING"
    fi
  done
}

# Prints the licences of the command for the chosen target.
write_licences() {
  local path names=()
  for path in "$sysroot"/versions/*; do
    [[ ${path##*/} == googletest ]] || names+=("${path##*/}")
  done
  cat "$root/LICENSE" "$recipes/licences-preface.txt"
  root_licences "${names[@]}"
  case $target in
    linux-x86_64) installed_licences libc6-dev gcc-12-base ;;
    linux-arm64) installed_licences libc6-dev-arm64-cross gcc-12-cross-base ;;
    windows-*) installed_licences mingw-w64-common gcc-mingw-w64-base ;;
  esac
  for path in /usr/share/common-licenses/{Apache-2.0,BSD,CC0-1.0,GPL-2,GPL-3,LGPL-2,LGPL-2.1,LGPL-3,MPL-2.0}; do
    licence_heading "$path"
    cat "$path"
  done
}
