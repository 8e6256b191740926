#!/usr/bin/env bash
# Everything that is done with pricer-wasm for the wasm32 target.
#
#   wasm.sh build        rebuilds web/pkg, and its stamp
#   wasm.sh fresh        fails if web/pkg was built from other sources or models
#   wasm.sh bench DIR    builds the benchmark's copies of the package, with and without SIMD
#   wasm.sh lint         runs clippy
#   wasm.sh test         runs the crate's browser tests in Chromium, or in the browser that CHROMIUM names
set -euo pipefail
cd "$(dirname "$0")/.."

sha256() { if command -v sha256sum >/dev/null; then sha256sum "$@"; else shasum -a 256 "$@"; fi; }

stamp() {
    find pricer-wasm/{.,core,books}/{src,Cargo.toml} Cargo.toml scripts/wasm.sh scripts/{fields,order-functions,trap-failed-checks}.js models/*/model.bin \
        -type f ! -name '.*' |
        LC_ALL=C sort | while read -r file; do sha256 "$file"; done | sha256 | cut -d' ' -f1
}

# The wasm compiler may not be the native one, so it gets its own target folder.
toolchain() {
    local bindgen
    bindgen=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | awk -F'"' '/^version/ { print $2 }')
    [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen" ] ||
        cargo install --debug wasm-bindgen-cli --version "$bindgen"
    PATH=$(scripts/wasm-toolchain.sh):$PATH
    export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/wasm32
    # Panic locations would otherwise put this machine's paths into the wasm.
    local sources=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*) flags="-Ctarget-feature=$1"
    # Unrolling loops of unknown length makes the download larger, and no faster.
    flags+=" -Cllvm-args=-unroll-runtime=false -Cllvm-args=-unroll-allow-partial=false"
    for source in "${sources[@]}" "$(rustc --print sysroot)" /usr/lib/rustlib/src /usr/src; do
        flags+=" --remap-path-prefix=$source="
    done
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags
}

# compile DIR [FEATURE]. The kernels ask to be inlined and are vectorised by hand; doing either to the rest only adds
# bytes, as do rotating loops and copying them for each branch. Loop strength reduction would turn each load's offset into
# an addition. The place in the source of every bounds check would be a twentieth of the download, and only an unstable
# flag leaves those out.
compile() {
    local flags="-Cllvm-args=-inline-threshold=10 -Cllvm-args=-inlinehint-threshold=60 -Zlocation-detail=none"
    flags+=" -Cllvm-args=-locally-hot-callsite-threshold=80 -Zinline-mir=no -Cllvm-args=-unswitch-threshold=0"
    flags+=" -Cno-vectorize-loops -Cllvm-args=-disable-lsr -Cllvm-args=-rotation-max-header-size=0"
    RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS+=" $flags" \
        cargo rustc --locked -p pricer-wasm --crate-type cdylib --profile wasm --target wasm32-unknown-unknown --features "${2:-}"
    wasm-bindgen --target web --omit-default-module-path --remove-producers-section \
        --out-dir "$1" "$CARGO_TARGET_DIR/wasm32-unknown-unknown/wasm/pricer_wasm.wasm"
    node scripts/trap-failed-checks.js "$1/pricer_wasm_bg.wasm"
    # A function that is running stays with the browser's first, slow compiler, so kernels are kept apart.
    # The lowest memory is the far end of the stack.
    node_modules/.bin/wasm-opt --one-caller-inline-max-function-size 100 --low-memory-unused --zero-filled-memory \
        -Os --gufa -Os --flatten --rereloop -Os -Os --flatten --rereloop -Os -Os --code-folding -Os \
        --strip-debug "$1/pricer_wasm_bg.wasm" -o "$1/pricer_wasm_bg.wasm"
    node scripts/order-functions.js "$1/pricer_wasm_bg.wasm"
    node_modules/.bin/wasm-opt --reorder-functions-by-name --strip-debug "$1/pricer_wasm_bg.wasm" -o "$1/pricer_wasm_bg.wasm"
    rm "$1/pricer_wasm_bg.wasm.d.ts"
    # The glue's comments stand in its .d.ts too.
    sed -i.full -e '\|^ */\*\*$|,\|\*/$|d' "$1/pricer_wasm.js" && rm "$1/pricer_wasm.js.full"
}

case ${1:-} in
build)
    toolchain +simd128
    compile web/pkg
    compile web/pkg/books books
    compile web/pkg/workbooks workbooks
    node scripts/fields.js
    rm -rf web/pkg/models && mkdir web/pkg/models
    for model in models/*/model.bin; do cp "$model" "web/pkg/models/$(basename "$(dirname "$model")").bin"; done
    stamp >web/pkg/stamp
    ;;
fresh)
    [ "$(stamp)" = "$(cat web/pkg/stamp)" ] || { echo "error: web/pkg is stale; run 'make wasm'" >&2 && exit 1; }
    ;;
bench)
    for build in simd:+ scalar:-; do (
        copy=$2/${build%:*}
        rm -rf "$copy" && mkdir -p "$copy" && cp -R web/api web/pkg "$copy"
        toolchain "${build#*:}simd128"
        compile "$copy/pkg" bench
    ) done
    ;;
lint)
    toolchain +simd128
    cargo clippy --locked -p pricer-wasm --all-targets --features books,bench --target wasm32-unknown-unknown -- -D warnings
    cargo clippy --locked -p pricer-wasm --features workbooks --target wasm32-unknown-unknown -- -D warnings
    ;;
test)
    command -v wasm-pack >/dev/null || cargo install --debug --locked wasm-pack --version 0.15.1
    toolchain +simd128
    if [ -n "${CHROMIUM:-}" ]; then
        mkdir -p "$CARGO_TARGET_DIR"
        WASM_BINDGEN_TEST_WEBDRIVER_JSON=$(cd "$CARGO_TARGET_DIR" && pwd)/webdriver.json
        export WASM_BINDGEN_TEST_WEBDRIVER_JSON
        node -p 'const settings = require("./pricer-wasm/webdriver.json");
            settings["goog:chromeOptions"].binary = process.env.CHROMIUM;
            JSON.stringify(settings)' >"$WASM_BINDGEN_TEST_WEBDRIVER_JSON"
    fi
    wasm-pack test --headless --chrome --mode no-install --chromedriver "${CHROMEDRIVER:-$(command -v chromedriver)}" \
        pricer-wasm --locked --test browser
    ;;
*)
    sed -n '2,8s/^# \{0,1\}//p' "$0" >&2
    exit 2
    ;;
esac
