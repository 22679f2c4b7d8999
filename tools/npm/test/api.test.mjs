// The installed API, by both of its entries.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { DEEP, EMPTY, fileOf, installed, installedWithZ3, MISSPELT, NEVER, PREFIX, run, SLOW } from './support.mjs';

const wasm = await WebAssembly.compile(readFileSync(fileOf('sparql-tidy.wasm')));
const entries = { node: await import(fileOf('node.js')), browser: await import(fileOf('browser.js')) };
const DATA = '@prefix : <http://example.org/> . :a :name "A" .';
const runScript = (text, ...options) => run(process.execPath, [...options, '--input-type=module', '-e', text], { cwd: installed });

/** A client whose `next` gives the first message, of those not yet taken, that passes a test. */
function connect(tidy, files, options = {}) {
  const received = [];
  let wake;
  const server = tidy.languageServer({ ...options, files, onMessage: (message) => received.push(message) && wake?.() });
  const send = (method, params, id) => server.send({ jsonrpc: '2.0', id, method, params });
  async function next(passes) {
    while (!received.some(passes)) await new Promise((resolve) => (wake = resolve));
    return received.splice(received.findIndex(passes), 1)[0];
  }
  function ask(method, uri) {
    send(method, { textDocument: { uri } }, method);
    return next(({ id }) => id === method);
  }
  send('initialize', { capabilities: { textDocument: { diagnostic: {} } } }, 0);
  return {
    server, send, next, ask, received,
    open: (uri, text) => send('textDocument/didOpen', { textDocument: { uri, version: 1, languageId: 'sparql', text } }),
    rulesIn: async (uri) => (await ask('textDocument/diagnostic', uri)).result.items.map(({ code }) => code),
  };
}

for (const [name, { load }] of Object.entries(entries)) {
  test(`${name}: each call`, async () => {
    const tidy = await load({ wasm });
    const [checked, formatted, optimized, explained] = await Promise.all([tidy.check(MISSPELT), tidy.format('ask{}'), tidy.optimize(SLOW, { form: 'opt-normal' }), tidy.explain(SLOW)]);
    assert.match(checked.diagnostics[0].message, /\?nme/);
    assert.match(formatted.query, /^ASK/);
    assert.match(optimized.query, /😀.*Oslo.*OPTIONAL/s);
    assert.equal(explained.fragment, 'well-designed');
    assert.equal((await tidy.compare(SLOW, optimized.query)).verdict, 'holds');
    assert.equal((await tidy.compare(SLOW, SLOW.replace('Oslo', 'Rome'))).verdict, 'refuted');
    assert.match((await tidy.compare(NEVER, EMPTY)).reason, /z3-solver/);
    assert.match((await tidy.summarize(DATA)).summary, /name/);
    assert.equal((await tidy.why(SLOW, DATA)).outcome, 'no-answers');
    await assert.rejects(tidy.check(SLOW, { dialect: 'none' }), /dialect/);
    await assert.rejects(tidy.check(), /'query' is missing/);
    tidy.dispose();
    assert.deepEqual(await tidy.request({ id: 7, op: 'parse', query: 'ASK {}' }), { id: 7, valid: true, diagnostics: [] });
  });

  test(`${name}: the language server, on files in memory`, async () => {
    const client = connect(await load({ wasm }), { '/project/.sparql-tidy.yaml': 'prefixes: {ex: "http://example.org/"}' });
    client.open('file:///project/a.rq', 'ASK { ?s ex:p ?s }');
    assert.deepEqual(await client.rulesIn('file:///project/a.rq'), []);
    client.server.writeFile('/project/.sparql-tidy.yaml', 'version: 1');
    client.send('workspace/didChangeWatchedFiles', { changes: [] });
    assert.equal((await client.rulesIn('file:///project/a.rq')).length, 1);
    client.server.dispose();
  });
}

test('the options of a language server last beyond the call that starts it', async () => {
  const client = connect(await entries.browser.load({ wasm }), {}, { arguments: ['--dialect', 'wikidata'] });
  for (let size = 1; size < 3000; size *= 3) {
    client.open(`file:///${size}.rq`, `${'# a comment\n'.repeat(size)}ASK { ?s wdt:P31 ?s }`);
    assert.deepEqual(await client.rulesIn(`file:///${size}.rq`), []);
  }
  client.server.dispose();
});

test('a drive letter in a URI, as VS Code writes it, finds the configuration', async () => {
  const client = connect(await entries.browser.load({ wasm }), { '/C:/my work/.sparql-tidy.yaml': 'prefixes:\r\n  ex: "http://example.org/"\r\n' });
  client.open('file:///c%3A/my%20work/a.rq', 'ASK {\r\n?s ex:p ?s }');
  assert.deepEqual(await client.rulesIn('file:///c%3A/my%20work/a.rq'), []);
  client.server.dispose();
});

test('both entries can use z3-solver', async () => {
  const z3 = await createRequire(`${installedWithZ3}/`)('z3-solver').init();
  for (const tidy of [await entries.browser.load({ wasm, z3 }), await (await import(fileOf('node.js', installedWithZ3))).load()]) {
    assert.match((await tidy.compare(NEVER, EMPTY)).method, /Z3/);
  }
});

test('the package is found by its name, takes the deepest input, and lets the process end', () => {
  const script = `import { load } from 'sparql-tidy'; console.log((await (await load()).explain(${JSON.stringify(DEEP)})).operations.length);`;
  assert.deepEqual(runScript(script, '--stack-size=100'), { status: 0, stdout: '1\n', stderr: '' });
});

test('a short text that is too deep for the calling thread is still formatted', async () => {
  const nested = `ASK { FILTER${'('.repeat(120)}1${')'.repeat(120)} }`;
  const script = `import { load } from 'sparql-tidy'; process.stdout.write((await (await load()).format('${nested}')).query);`;
  const { query } = await (await entries.node.load({ wasm })).format(nested);
  assert.deepEqual(runScript(script, '--stack-size=100'), { status: 0, stdout: query, stderr: '' });
});

test('a call that overflows the stack rejects, and the next one works', () => {
  const { stdout } = runScript(`import { load } from 'sparql-tidy/browser'; import { readFileSync } from 'node:fs';
    const tidy = await load({ wasm: readFileSync(${JSON.stringify(fileOf('sparql-tidy.wasm'))}) });
    const [deep, small] = await Promise.allSettled([tidy.explain(${JSON.stringify(DEEP)}), tidy.format('ask{}')]);
    console.log(deep.reason.message, small.value.query);`, '--stack-size=100');
  assert.match(stdout, /^the input is nested too deeply for the stack ASK/);
});

test('after a trap the language server goes on, with its documents and settings', async () => {
  // An exception from an import leaves the core as a trap does.
  const z3 = { Z3: { mk_config: () => assert.fail('no solver today') } };
  const client = connect(await entries.browser.load({ wasm, z3 }));
  const edit = (uri, change) => client.send('textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges: [change] });
  client.send('workspace/didChangeConfiguration', { settings: { 'sparql-tidy': { templates: true } } });
  client.open('untitled:good', `${PREFIX}SELECT ?nme { ?p :name ?name ; :city {{ city }} }`);
  edit('untitled:good', { range: { start: { line: 1, character: 9 }, end: { line: 1, character: 9 } }, text: 'a' });
  client.open('untitled:bad', NEVER);
  assert.match((await client.ask('textDocument/diagnostic', 'untitled:bad')).error.message, /no solver today/);
  assert.match((await client.next(({ method }) => method === 'window/showMessage')).params.message, /untitled:bad/);
  assert.deepEqual(await client.rulesIn('untitled:good'), []);
  assert.deepEqual(await client.rulesIn('untitled:bad'), []);
  edit('untitled:bad', { text: MISSPELT });
  assert.notDeepEqual(await client.rulesIn('untitled:bad'), []);
  assert.deepEqual(client.received.filter((message) => !message.method).map(({ id }) => id), [0]);
  client.server.dispose();
});

test('the types are found, and tell a verdict by its name', () => {
  writeFileSync(join(installed, 'use.mts'), `import { load } from 'sparql-tidy';
    const result = await (await load()).compare('ASK {}', 'ASK {}', { relation: 'contained' });
    if (result.verdict === 'refuted') result.witness.trim();
    // @ts-expect-error
    result.witness.trim();`);
  const tsc = fileURLToPath(new URL('../node_modules/.bin/tsc', import.meta.url));
  const common = ['--noEmit', '--strict', '--skipDefaultLibCheck', '--module', 'node16', '--target', 'es2022', 'use.mts'];
  const withoutDom = ['--lib', 'es2022', '--types', 'node', '--typeRoots', fileURLToPath(new URL('../node_modules/@types', import.meta.url))];
  for (const options of [[], withoutDom]) assert.equal(run(tsc, [...common, ...options], { cwd: installed }).stdout, '');
});
