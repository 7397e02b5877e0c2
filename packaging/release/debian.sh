# shellcheck shell=bash
# Fetches Debian's source packages, and its binary packages for any architecture, into the cache. It uses the
# mirrors and keys of this system's apt, but lists of its own, so it changes nothing in the system.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/spate/build

# Prints the address and suite of each of Debian's own archives that this system uses.
debian_archives() {
  # shellcheck disable=SC2016  # apt expands these
  apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Origin: Debian' 'Component: main' | sort -u
}

private_apt() {
  apt-get --quiet=2 -o Dir::Etc::SourceList="$cache/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o Dir::State::Lists="$cache/apt/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$cache/apt" \
    -o APT::Architectures=amd64,arm64 -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none "$@"
}

# Renews the lists, once in a run.
update_lists() {
  [[ -z ${lists_are_fresh-} ]] || return 0
  mkdir -p "$cache/apt/lists/partial"
  debian_archives | sed 's/.*/deb & main\ndeb-src & main/' >"$cache/apt/sources.list"
  if [[ ! -s $cache/apt/sources.list ]]; then
    echo "A release is built from Debian's packages, and apt knows none. Run apt-get update on Debian 12." >&2
    return 1
  fi
  private_apt update
  lists_are_fresh=yes
}

# Downloads the newest version of a source package into the current folder, and takes options for apt. A
# security update is in two archives, so each is tried until one has all the files.
download_source() {
  local name=$1 version archive
  version=$(source_version "$name")
  while read -r archive; do
    echo "deb-src $archive main" >archive.list
    private_apt -o Dir::Etc::SourceList="$PWD/archive.list" source --download-only --only-source "${@:2}" \
      "$name=$version" 2>errors && return
  done < <(debian_archives)
  cat errors >&2
  return 1
}

source_version() {
  private_apt source --print-uris --only-source "$1" | sed -n "s/^[^ ]* $1_\([^ ]*\)\.dsc .*/\1/p"
}

# Unpacks each source package as $cache/sources/NAME, and notes its version beside it.
fetch_sources() {
  local name download=$cache/download
  for name in "$@"; do
    [[ ! -d $cache/sources/$name ]] || continue
    update_lists
    rm -rf "$download"
    mkdir -p "$download" "$cache/sources"
    if [[ $name == qrencode ]]; then
      # Only the authors' own archive is needed of this one.
      (cd "$download" && download_source "$name" --tar-only)
      mkdir "$download/tree"
      tar --extract --strip-components=1 --directory "$download/tree" --file "$download"/*.orig.tar.*
    else
      (cd "$download" && download_source "$name")
      # apt has checked the files against the archive's signature.
      dpkg-source --no-check --no-copy --extract "$download"/*.dsc "$download/tree" >/dev/null
    fi
    echo "$name $(source_version "$name")" >"$cache/sources/$name.version"
    mv "$download/tree" "$cache/sources/$name"
  done
}

# Copies a package's copyright file to FOLDER/licences. Some only point to that of another package, which is then
# fetched too. Takes the folder, the package's name, and its architecture after a colon.
note_licence() {
  local documents=$1/usr/share/doc/$2 other=$cache/download/other
  if [[ -L $documents ]]; then
    mkdir -p "$other"
    (cd "$other" && private_apt download "$(basename "$(readlink "$documents")")$3" && dpkg-deb --extract ./*.deb .)
    documents=$other/usr/share/doc/$(basename "$(readlink "$documents")")
  fi
  install -D --mode 644 "$documents/copyright" "$1/licences/$2"
}

# Unpacks binary packages, each given as NAME:ARCHITECTURE, into the folder, and notes their versions and
# licences there.
fetch_binaries() {
  local folder=$1 package download=$cache/download
  for package in "${@:2}"; do
    [[ ! -e $folder/versions/${package%:*} ]] || continue
    update_lists
    rm -rf "$download"
    mkdir -p "$download" "$folder/versions"
    (cd "$download" && private_apt download "$package")
    dpkg-deb --extract "$download"/*.deb "$folder"
    note_licence "$folder" "${package%:*}" "${package#"${package%:*}"}"
    # shellcheck disable=SC2016  # dpkg expands these
    dpkg-deb --show --showformat='${source:Package} ${source:Version}\n' "$download"/*.deb \
      >"$folder/versions/${package%:*}"
  done
}
