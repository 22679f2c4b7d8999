#!/usr/bin/env bash
# Installs the npm package and unpacks the VS Code extension, and uses them as someone outside the
# project would. SPARQL_TIDY may name the native program, and SPARQL_TIDY_WASM the module.
set -euo pipefail
root=$PWD
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

[[ -n ${SPARQL_TIDY:-} ]] || tools/dev run --version
export SPARQL_TIDY=${SPARQL_TIDY:-$root/build/bin/sparql-tidy} INSTALLED=$outside/alone INSTALLED_WITH_Z3=$outside/with-z3
tools/dev need unzip bsdutils
tarball=$root/build/packages/$(tools/dev npm | tail -n 1)
tools/dev vscode
[[ -d tools/development/test/node_modules ]] || npm ci --prefix tools/development/test --no-audit --no-fund --ignore-scripts

cd "$outside"
install() { npm install --prefix "$@" --no-audit --no-fund --prefer-offline --loglevel=error; }
install "$INSTALLED" "$tarball"
install "$INSTALLED_WITH_Z3" "$tarball" "z3-solver@$(node -p "require('$root/tools/npm/package.json').devDependencies['z3-solver']")"
node --test "$root"/tools/npm/test/*.test.mjs

# The extension's own server passes the native server's tests. It is started as VS Code starts it, with nothing on the path.
unzip -q "$root/tools/vscode/$(basename "$tarball" .tgz).vsix" -d vsix
cat >server <<TEXT
#!/bin/sh
[ "\$*" != lsp ] || set -- lsp --stdio
PATH=/nonexistent exec "$(node -p process.execPath)" "$outside/vsix/extension/out/server/command.js" "\$@"
TEXT
chmod +x server
SPARQL_TIDY=$outside/server node --test "$root"/tools/development/test/lsp*.test.mjs

if [[ -d $root/../shared/corpus ]]; then
  node "$root/tools/npm/test/corpora.mjs" "$root"/../shared/{corpus,pairs}/*.jsonl
else
  echo "skipped: the comparison on the corpora, because ../shared is absent"
fi
