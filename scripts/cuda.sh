#!/usr/bin/env bash
# cuda.sh DIR: builds and links the trainer with CUDA in DIR, and asks the program to train the smallest model on CUDA.
#
# CubeCL compiles its kernels with LLVM, and by default downloads one while it builds. This script hands it
# Debian's. On a machine with no NVIDIA driver, the run must end with the message that says so.
set -euo pipefail
cd "$(dirname "$0")/.."

llvm=22
scripts/apt-install.sh "llvm-$llvm-dev" "libpolly-$llvm-dev" libxml2-dev libz3-dev libzstd-dev zlib1g-dev

# The build takes an LLVM that it finds in this folder, with this mark.
export XDG_DATA_HOME=$1/data
bundle=$XDG_DATA_HOME/tracel/tracel-llvm-23.1.0-4
mkdir -p "$bundle"
for part in bin include lib; do ln -sfn "/usr/lib/llvm-$llvm/$part" "$bundle/$part"; done
touch "$bundle/.tracel-llvm-installed"

# Debian's llvm-config names Z3 by its path, of which the build makes the library name "libz3".
mkdir -p "$1/libraries"
ln -sf "$(cc -print-file-name=libz3.so)" "$1/libraries/liblibz3.so"
export LIBRARY_PATH=$1/libraries${LIBRARY_PATH:+:$LIBRARY_PATH}

cargo build --locked --profile gpu --features cuda -p deep-basket --target-dir "$1"

if said=$("$1/gpu/deep-basket" train models/paper-1/recipe.toml --device cuda --out "$1/paper-1.bin" 2>&1); then
    echo "The program is linked, and trained on CUDA."
elif ! command -v nvidia-smi >/dev/null && grep -q 'there is no NVIDIA driver' <<<"$said"; then
    echo "$said"
    echo "The program is linked, and stops where it finds no NVIDIA driver. No kernel has run."
else
    echo "$said" >&2
    exit 1
fi
