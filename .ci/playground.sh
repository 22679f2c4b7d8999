#!/usr/bin/env bash
# Drives a copy of the playground, outside the checkout, in Chromium.
set -euo pipefail
cd "$(dirname "$0")/.."

tools/dev playground
command -v chromium >/dev/null || tools/dev need chromium

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp build/playground/index.html "$folder"
PLAYGROUND=$folder/index.html npm --prefix tools/playground --silent test
