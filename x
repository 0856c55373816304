#!/usr/bin/env bash
# Runs cargo against a pinned Z3, which it fetches on first use: `./x build --release`, `./x test`.
# `./x --z3-dir` prints where that Z3 is. EC_RUN_PATH is where the built programs are to look for it instead.
set -euo pipefail

readonly z3_version=5.5.0
readonly z3_dir="${XDG_CACHE_HOME:-$HOME/.cache}/ec/z3-$z3_version"

fail() {
    echo "x: $*" >&2
    exit 1
}

# Installs Debian packages if that needs no password, and says how otherwise.
install_packages() {
    local -a as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo -n)
    if ! command -v apt-get >/dev/null || ! "${as_root[@]}" true 2>/dev/null; then
        fail "please install: $* (on Debian: sudo apt-get install $*)"
    fi
    echo "x: installing $*" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >&2
}

# Z3's authors publish the shared library inside their Python wheel.
fetch_z3() {
    local platform digest
    case "$(uname -sm)" in
        "Linux x86_64")
            platform=manylinux_2_27_x86_64
            digest=fd14a8733748c4e5a6f8aa458ab592753436c97ee0900a17bcfd6f618bc7d060
            ;;
        "Linux aarch64")
            platform=manylinux_2_38_aarch64
            digest=c5b8e9128dc835a341ab603541e8439af2c8643ee90900f77dc37e8edd6442f4
            ;;
        *) fail "no pinned Z3 for $(uname -sm): install Z3 and run cargo directly" ;;
    esac
    python3 -m pip --version >/dev/null 2>&1 || install_packages python3-pip ca-certificates

    echo "x: fetching Z3 $z3_version into $z3_dir" >&2
    mkdir -p "$(dirname "$z3_dir")"
    scratch=$(mktemp -d "$z3_dir.XXXXXX")
    trap 'rm -rf "$scratch"' EXIT
    echo "z3-solver==$z3_version.0 --hash=sha256:$digest" >"$scratch/requirements.txt"
    python3 -m pip download --quiet --disable-pip-version-check --no-deps --only-binary=:all: \
        --platform "$platform" --require-hashes -r "$scratch/requirements.txt" -d "$scratch" >&2
    python3 -m zipfile -e "$scratch"/*.whl "$scratch/wheel"
    # The rename is atomic, so an interrupted or concurrent run leaves no half-written copy.
    mv -T "$scratch/wheel/z3/lib" "$z3_dir" 2>/dev/null || [ -e "$z3_dir/libz3.so" ]
    rm -rf "$scratch"
}

command -v cargo >/dev/null || fail "cargo not found: install Rust 1.88 or later"
command -v cc >/dev/null || install_packages gcc libc6-dev
[ -e "$z3_dir/libz3.so" ] || fetch_z3
if [ "${1:-}" = --z3-dir ]; then
    echo "$z3_dir"
    exit
fi

export Z3_NO_PKG_CONFIG=1 Z3_SYS_Z3_VERSION=$z3_version Z3_LIBRARY_PATH_OVERRIDE=$z3_dir
# The shared library brings its own C++ runtime dependency.
export CXXSTDLIB=
# The run path lets the built programs find Z3 with no environment set.
readonly run_path="-Clink-arg=-Wl,-rpath,${EC_RUN_PATH:-$z3_dir}"
encode() {
    local -a flags
    read -ra flags <<<"$1"
    flags+=("$run_path")
    local IFS=$'\x1f'
    echo "${flags[*]}"
}
CARGO_ENCODED_RUSTFLAGS=$(encode "${RUSTFLAGS:-}")
CARGO_ENCODED_RUSTDOCFLAGS=$(encode "${RUSTDOCFLAGS:-}")
export CARGO_ENCODED_RUSTFLAGS CARGO_ENCODED_RUSTDOCFLAGS

exec cargo "$@"
