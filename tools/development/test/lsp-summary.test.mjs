// What the language server says of the data, given a summary.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Client, MODERN, program } from './lsp-client.mjs';

const PREFIX = 'PREFIX : <http://example.org/>\n';
const DATA = `${PREFIX}
:b1 a :Book ; :title "One"@en ; :genre :crime ; :author :ann .
:b2 a :Book ; :title "Two"@en ; :genre :crime ; :author :ann .
:b3 a :Book ; :title "Tre"@sv ; :genre :verse .
:b4 a :Book ; :title "Four"@en .
:ann a :Person ; :born 1950 .`;

test('completion, hovers and hints come from the summary', { timeout: 300_000 }, async (context) => {
  const client = await Client.start(MODERN);
  context.after(() => client.process.kill());
  writeFileSync(join(client.folder, 'data.ttl'), DATA);
  writeFileSync(join(client.folder, '.sparql-tidy.yaml'), 'version: 1\nsummary: data.summary\n');
  execFileSync(program, ['summarize', 'data.ttl', '--output', 'data.summary'], { cwd: client.folder, stdio: 'pipe' });

  let documents = 0;
  async function askAtBar(method, pattern) {
    const head = 'SELECT * { ';
    await client.open(`${documents++}.rq`, `${PREFIX}${head}${pattern.replace('|', '')} }`);
    return client.ask(method, '', { position: { line: 1, character: head.length + pattern.indexOf('|') } });
  }
  async function offered(pattern) {
    const items = await askAtBar('completion', pattern);
    items.sort((a, b) => a.sortText.localeCompare(b.sortText));
    return items.filter(({ detail }) => /^\d/.test(detail ?? '')).map(({ label, detail }) => `${label} ${parseInt(detail)}`).join(', ');
  }
  for (const [pattern, expected] of [
    ['?b a :|', ':Book 4, :Person 1'],
    ['?b :born ?y ; a |', ':Person 1'],
    ['?b a :Book ; :|', ':title 4, :genre 3, :author 2'],
    ['?b :ti| ?t . ?b a :Book', ':title 4, :genre 3, :author 2'],
    ['?b :author ?a . OPTIONAL { ?a :| }', ':born 1'],
    ['?b :author/:|', ':born 1'],
    ['?b :author [ | ]', ':born 1, a 1'],
    ['?b :genre |', ':crime 2, :verse 1'],
    ['?b :genre ?g FILTER(?g = :|)', ':crime 2, :verse 1'],
    ['VALUES ?g { | } ?b :genre ?g', ':crime 2, :verse 1'],
    ['SERVICE :elsewhere { ?b a :| }', ''],
    ['FILTER(STRLEN(:|))', ''],
  ]) assert.equal(await offered(pattern), expected, pattern);

  const hover = async (pattern) => (await askAtBar('hover', pattern)).contents.value.replaceAll(/\\|&#8203;/g, '');
  assert.match(await hover('?b a :Bo|ok'), /4 instances/);
  assert.match(await hover('?b :ti|tle ?t'), /4 triples in the data, from 4 subjects to 4 objects[^]*@en \(3\), @sv \(1\)/);
  assert.match(await hover('?b :genre :cri|me'), /object of :genre in 2 triples/);

  await client.open('rows.rq', `${PREFIX}SELECT * {\n  ?b a :Book . # all\n  ?b :author ?a .\n}\n`);
  const hints = await client.ask('inlayHint', '', { range: { start: { line: 0, character: 0 }, end: { line: 5, character: 0 } } });
  assert.deepEqual(hints.map(({ position, label }) => [position.line, position.character, label]), [[2, 14, '≈ 4 rows'], [3, 17, '≈ 2 rows']]);
  assert.equal(await client.stop(), 0);
});
