import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

test("the grammar, in VS Code's own tokenizer", async () => {
  await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
  const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => JSON.parse(readFileSync('sparql.tmLanguage.json')) });
  const line = 'select ?é { <a#b> ex:limit "#" FILTER(strlen(?x) < 1.5) } # end';
  const { tokens } = (await registry.loadGrammar('source.sparql')).tokenizeLine(line, textmate.INITIAL);
  const scopeOf = (part) => tokens.findLast(({ startIndex }) => startIndex <= line.indexOf(part)).scopes.at(-1).split('.')[0];
  assert.deepEqual(['select', 'é', '#b', 'limit', '#"', 'strlen', '< ', '1.5', 'end'].map(scopeOf),
    ['keyword', 'variable', 'entity', 'entity', 'string', 'support', 'keyword', 'constant', 'comment']);
});
