#!/bin/sh
# Check the proofs in a copy, so that no compiled file lands among the sources.
# Usage: build.sh DIRECTORY [MAKE ARGUMENTS]. A second run there rebuilds only what changed.
set -eu
out=${1:?give a directory to build in}
shift
mkdir -p "$out"
cp -pR "$(dirname "$0")/." "$out"
cd "$out"
coq_makefile -f _CoqProject -o Makefile
make --no-print-directory "$@"
