# shellcheck shell=bash
# Fills a target's root in the cache with the static libraries and headers that Spate is built against.
# shellcheck source=packaging/release/debian.sh
source "$recipes/debian.sh"

# Sets the variables that the functions below and the toolchain files read.
choose_target() {
  target=$1
  case $target in
    linux-x86_64) triplet=x86_64-linux-gnu architecture=amd64 ;;
    linux-arm64) triplet=aarch64-linux-gnu architecture=arm64 ;;
    windows-x86_64) triplet=x86_64-w64-mingw32 architecture=amd64 ;;
  esac
  sysroot=$cache/$target/root
  export SPATE_TARGET_ROOT=$sysroot PKG_CONFIG_SYSROOT_DIR=$sysroot
  export PKG_CONFIG_LIBDIR=$sysroot/usr/lib/pkgconfig:$sysroot/usr/lib/$triplet/pkgconfig
}

# Takes CMake's arguments.
configure_for_target() {
  cmake -G Ninja --log-level=WARNING -Wno-dev --toolchain "$recipes/toolchains/$target.cmake" "$@"
}

# The functions below build in the folder $work from the sources in $tree. None of these libraries is where a
# transfer spends its time, so they are optimised for size.
with_cmake() {
  configure_for_target -S "$tree" -B "$work" -DCMAKE_BUILD_TYPE=MinSizeRel -DCMAKE_INSTALL_PREFIX=/usr \
    -DCMAKE_INSTALL_LIBDIR=lib -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "$@"
  cmake --build "$work" --parallel "$jobs" -- -k 0
  DESTDIR=$sysroot cmake --install "$work"
}

with_our_recipe() {
  local name=${tree##*/} sources=$tree version
  version=$(sed -E 's/.* ([0-9.]+).*/\1/' "$tree.version")
  tree=$recipes/libraries with_cmake -DLIBRARY="$name" -DSOURCE="$sources" -DVERSION="$version"
}

with_autoconf() {
  local compiler=$triplet-gcc
  [[ $target != windows-* ]] || compiler="$triplet-gcc-posix -D_WIN32_WINNT=0x0A00 -Wa,-muse-unaligned-vector-move"
  (cd "$work" && "$tree/configure" --host="$triplet" --prefix=/usr --disable-shared --disable-dependency-tracking \
    CC="$compiler" CFLAGS="-O2 -ffunction-sections -fdata-sections" "$@")
  make -C "$work" --jobs "$jobs" install DESTDIR="$sysroot"
}

build_curl() {
  local tls=(-DCURL_USE_OPENSSL=ON -DCURL_DISABLE_OPENSSL_AUTO_LOAD_CONFIG=ON)
  [[ $target != windows-* ]] || tls=(-DCURL_USE_SCHANNEL=ON -DUSE_WIN32_IDN=ON -DENABLE_UNICODE=ON)
  # The certificates are looked for when Spate runs, so no place for them is built in.
  with_cmake "${tls[@]}" -DCURL_CA_BUNDLE=none -DCURL_CA_PATH=none -DHTTP_ONLY=ON -DBUILD_CURL_EXE=OFF \
    -DCURL_ZLIB=ON -DPICKY_COMPILER=OFF -DENABLE_MANUAL=OFF -DUSE_LIBIDN2=OFF -DCURL_USE_{LIBPSL,LIBSSH2}=OFF \
    -DCURL_DISABLE_{ALTSVC,COOKIES,DOH,HSTS,NTLM}=ON
  # Its own description names libraries by paths that pkg-config cannot move into the root.
  local libs="-lssl -lcrypto"
  [[ $target != windows-* ]] || libs="-lws2_32 -lcrypt32 -lbcrypt -lnormaliz"
  sed -i -e "s|^Libs:.*|Libs: -L\${libdir} -lcurl -lz $libs|" -e '/^Libs.private:/d' \
    -e 's|^Cflags:.*|Cflags: -DCURL_STATICLIB|' "$sysroot/usr/lib/pkgconfig/libcurl.pc"
}

build_googletest() { with_cmake; }

build_fmtlib() { with_cmake -DCMAKE_BUILD_TYPE=Release -DFMT_DOC=OFF -DFMT_TEST=OFF; }

build_libmicrohttpd() {
  with_autoconf --disable-{https,doc,examples,curl,bauth,dauth,postprocessor,httpupgrade,messages}
}

build_libsodium() {
  [[ -e $tree/configure ]] || autoreconf --install "$tree"
  # The stack protector would need a DLL.
  with_autoconf --disable-ssp
}

build_libuv1() {
  with_cmake -DCMAKE_BUILD_TYPE=Release -DLIBUV_BUILD_TESTS=OFF
  find "$sysroot" -name 'libuv*.dll*' -delete
}

# Builds each source package that the root does not have yet.
build_libraries() {
  local name tree work builder
  for name in "$@"; do
    [[ ! -e $sysroot/versions/$name ]] || continue
    echo "Building $name for $target"
    fetch_sources "$name"
    tree=$cache/sources/$name work=$cache/$target/work/$name builder=build_$name
    [[ ! -e $recipes/libraries/$name.cmake ]] || builder=with_our_recipe
    mkdir -p "$work"
    logged "$work.log" "$builder"
    cp "$tree.version" "$sysroot/versions/$name"
    rm -rf "$work"
  done
}

# Runs a command with its output in a file, whose end is shown if the command fails.
logged() {
  # In the background, because a command whose status is tested would run without `set -e`.
  "${@:2}" >"$1" 2>&1 &
  wait $! && return
  tail -n 40 "$1" >&2
  return 1
}

# Replaces the descriptions of libraries that name a shared one.
describe_static_libraries() {
  local folder=$sysroot/usr/lib/pkgconfig system_libs=''
  [[ $target != windows-* ]] || system_libs='-lpsapi -luser32 -ladvapi32 -liphlpapi -luserenv -lws2_32'
  printf 'Name: libuv\nDescription: libuv\nVersion: 1\nLibs: -L/usr/lib -L/usr/lib/%s -luv_a %s\n' \
    "$triplet" "$system_libs" >"$folder/libuv.pc"
  printf 'Name: toml++\nDescription: its headers alone\nVersion: 3\n' >"$folder/tomlplusplus.pc"
}

prepare_root() {
  fetch_binaries "$sysroot" {libboost1.74-dev,libtomlplusplus-dev}:amd64 \
    {libcli11-dev,libexpected-dev,nlohmann-json3-dev}
  if [[ $target == linux-* ]]; then
    fetch_binaries "$sysroot" {libssl-dev,libsodium-dev,libsqlite3-dev,libuv1-dev,zlib1g-dev}:"$architecture"
    [[ $target != linux-x86_64 ]] || fetch_binaries "$sysroot" libipsec-mb-dev:amd64
    # These point to shared libraries, which the root does not have.
    find "$sysroot/usr/lib" -name '*.so' -delete
  else
    fetch_binaries "$sysroot" libz-mingw-w64-dev
    ln -sfr "$sysroot/usr/$triplet"/include/*.h "$sysroot/usr/include"
    ln -sfr "$sysroot/usr/$triplet/lib/libz.a" "$sysroot/usr/lib"
    build_libraries libsodium libuv1 sqlite3
  fi
  build_libraries fmtlib utf8proc xxhash qrencode miniupnpc libmicrohttpd curl libtorrent-rasterbar
  describe_static_libraries
}
