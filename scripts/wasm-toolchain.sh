#!/usr/bin/env bash
# Prints the folder of a cargo that can build for wasm32, after setting one up if there is none.
#
# rustup is asked first. Where it cannot download the target, Debian's rustc and its copy of the
# standard library's source serve instead: the library is compiled once into a private sysroot.
set -euo pipefail

target=wasm32-unknown-unknown
sysroot=${XDG_CACHE_HOME:-$HOME/.cache}/deep-basket/wasm-sysroot

has_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; }
has_sysroot() { [ -x /usr/bin/rustc ] && [ "$(cat "$sysroot/built-by" 2>/dev/null)" = "$(/usr/bin/rustc -V)" ]; }

# wrapper NAME COMMAND: a script in the sysroot that runs COMMAND with its own arguments.
wrapper() {
    printf '#!/bin/sh\nexec %s "$@"\n' "$2" >"$sysroot/bin/$1"
    chmod +x "$sysroot/bin/$1"
}

# within SECONDS COMMAND: runs COMMAND, and stops it after that time. macOS has no `timeout`, but has Perl.
within() { perl -e 'alarm shift; exec @ARGV or exit 127' "$@"; }

build_sysroot() {
    "$(dirname "$0")/apt-install.sh" rustc-web cargo-web rust-web-src rust-web-clippy
    local host llvm libraries=$sysroot/lib/rustlib/$target/lib
    host=$(/usr/bin/rustc --print host-tuple)
    llvm=$(/usr/bin/rustc -vV | awk -F'[ .]' '/^LLVM/ { print $3 }')
    "$(dirname "$0")/apt-install.sh" "lld-$llvm"

    rm -rf "$sysroot"
    mkdir -p "$sysroot/bin" "$libraries"
    /usr/bin/cargo new --quiet --lib --vcs none "$sysroot/seed"
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes /usr/bin/cargo build --release \
        --manifest-path "$sysroot/seed/Cargo.toml" --target-dir "$sysroot/seed/target" \
        --target $target -Zbuild-std=std,panic_abort,test
    find "$sysroot/seed/target/$target/release/deps" -name 'lib*' ! -name 'libseed-*' -exec mv {} "$libraries" \;
    rm -rf "$sysroot/seed"

    ln -s "/usr/lib/rustlib/$host" "$sysroot/lib/rustlib/$host"
    wrapper cargo /usr/bin/cargo
    wrapper rustc "/usr/bin/rustc --sysroot '$sysroot'"
    wrapper rustdoc "/usr/bin/rustdoc --sysroot '$sysroot'"
    wrapper cargo-clippy "env SYSROOT='$sysroot' /usr/bin/cargo-clippy"
    wrapper rust-lld "/usr/lib/llvm-$llvm/bin/lld"
    /usr/bin/rustc -V >"$sysroot/built-by"
}

if ! has_target && ! has_sysroot; then
    within 120 rustup target add $target >&2 || build_sysroot >&2
fi
if has_target; then dirname "$(command -v cargo)"; else echo "$sysroot/bin"; fi
