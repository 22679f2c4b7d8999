#!/usr/bin/env bash
# Uses the packaged extension inside VS Code: conda-forge's code-server, shown in Chromium.
# SPARQL_TIDY may name the native program, and SPARQL_TIDY_WASM the module.
set -euo pipefail
cd "$(dirname "$0")/.."

skip() {
  echo "skipped: the extension inside VS Code, because $1"
  exit 0
}

command -v micromamba >/dev/null || skip "micromamba is not on the path"
# The editor has no password and asks for updates, so it gets a network of its own with only loopback.
isolated=(unshare --net)
((EUID == 0)) || isolated+=(--map-root-user)
"${isolated[@]}" true 2>/dev/null || skip "no network namespace can be made"

editor=${XDG_CACHE_HOME:-$HOME/.cache}/sparql-tidy/code-server
[[ -x $editor/bin/code-server ]] ||
  micromamba create --yes --quiet --prefix "$editor" --override-channels --channel conda-forge code-server=4.114.0 ||
  skip "code-server cannot be installed"

[[ -n ${SPARQL_TIDY:-} ]] || tools/dev run --version
tools/dev vscode
tools/dev need iproute2 procps
command -v chromium >/dev/null || tools/dev need chromium
[[ -d tools/playground/node_modules ]] || npm ci --prefix tools/playground --no-audit --no-fund --ignore-scripts

VSIX=$PWD/tools/vscode/sparql-tidy-$(node -p "require('./tools/vscode/package.json').version").vsix
export VSIX CODE_SERVER=$editor/bin/code-server SPARQL_TIDY=${SPARQL_TIDY:-$PWD/build/bin/sparql-tidy}
"${isolated[@]}" sh -c 'ip link set lo up && node --test tools/vscode/test/editor.test.mjs'
