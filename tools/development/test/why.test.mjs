// `why` against endpoints on loopback. What it says of each kind of query is in testdata/why.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import oxigraph from 'oxigraph';
import { answerFrom, serve } from './endpoint.mjs';
import { program } from './lsp-client.mjs';

const fileOf = (name) => fileURLToPath(new URL(`../../../testdata/why/${name}`, import.meta.url));
const DATA = fileOf('library.trig');
const EMPTY = 'SELECT * { ?b a :Book ; :author :dick ; :pages ?n FILTER(?n > 300) }';
const store = new oxigraph.Store();
store.load(readFileSync(DATA, 'utf8'), { format: 'application/trig' });
const answer = (request, response) => answerFrom(store, request, response);

async function endpoint(context, handle = answer) {
  const seen = [];
  const server = await serve((request, response) => {
    seen.push(Object.assign(request, { query: new URLSearchParams(String(request.body)).get('query') }));
    handle(request, response);
  });
  context.after(() => server.close().closeAllConnections());
  return { url: server.url, seen };
}

function why(query, ...options) {
  return new Promise((resolve) => {
    const words = ['why', '-', '--no-config', '--format', 'json', ...options];
    const child = execFile(program, words, { env: {} }, (error, stdout, stderr) => resolve({ status: error?.code ?? 0, findings: stdout && JSON.parse(stdout), stderr }));
    child.stdin.on('error', () => {}).end(`PREFIX : <http://example.org/>\n${query}`);
  });
}

test('an endpoint and a file of the same data get the same findings', async (context) => {
  const { url, seen } = await endpoint(context);
  const cases = [...readFileSync(fileOf('causes.txt'), 'utf8').matchAll(/^=== .*\n(.*)\n/gm)];
  // Oxigraph takes the name of a graph, and what EXISTS puts in, for variables that the sides of a MINUS share.
  const differs = /SERVICE|DELETE|:isLong|(GRAPH|EXISTS) .* MINUS/;
  const queries = cases.map((match) => match[1]).filter((query) => !differs.test(query));
  assert.ok(queries.length > 30);
  // The order of the values in a help text is the engine's.
  const marks = ({ findings }) => findings.map(({ rule, severity, message, start, end, help }) => [rule, severity, message, start, end, Boolean(help)]);
  for (const query of queries) {
    const [remote, local] = await Promise.all([why(query, '--endpoint', url), why(query, '--data', DATA)]);
    assert.equal(remote.status, 0, remote.stderr);
    assert.doesNotMatch(remote.stderr, /no result|left open/, query);
    assert.deepEqual(marks(remote), marks(local), query);
  }
  assert.deepEqual(new Set(seen.map((request) => `${request.method} ${request.url}`)), new Set(['POST /data/query']));
  for (const { query } of seen) assert.match(query, /^ASK |^SELECT .* LIMIT \d+( })?$/);
});

test('probes are sent one at a time, and --trace shows each', async (context) => {
  let running = 0;
  let most = 0;
  const { url, seen } = await endpoint(context, (request, response) => {
    most = Math.max(most, ++running);
    setTimeout(() => {
      running--;
      answer(request, response);
    }, 5);
  });
  const { findings, stderr } = await why(EMPTY, '--endpoint', url, '--trace');
  assert.equal(most, 1);
  assert.equal(findings.at(-1).help, '?n is 202');
  assert.deepEqual(stderr.match(/(?<=^probe: ).*/gm), seen.map(({ query }) => query));
});

test('a probe that is given up is not known, and few are', async (context) => {
  const { url, seen } = await endpoint(context, () => {});
  const { status, findings, stderr } = await why(EMPTY, '--endpoint', url, '--time', '1');
  assert.equal(status, 0, stderr);
  assert.deepEqual(findings.map(({ rule }) => rule), ['not-known']);
  assert.ok(seen.length <= 3);
  assert.match(stderr, /may still be at work/);
});

test('a cause is found although the whole query fails', async (context) => {
  const { url } = await endpoint(context, (request, response) => (request.query.includes('Book') ? response.writeHead(500).end('out of memory') : answer(request, response)));
  const { findings, stderr } = await why(EMPTY, '--endpoint', url);
  assert.deepEqual(findings.map(({ rule, start }) => [rule, start.column]), [25, 41, 58].map((column) => ['no-answers', column]));
  assert.match(stderr, /a probe had no result: HTTP 500/);
});

test('an endpoint that fails on everything is an error', async (context) => {
  const { url } = await endpoint(context, (request, response) => response.writeHead(500).end('broken'));
  const { status, stderr } = await why(EMPTY, '--endpoint', url);
  assert.equal(status, 2);
  assert.match(stderr, /answers no probe: HTTP 500/);
});

test('nothing is sent for an update, nor for a SERVICE unless it is allowed', async (context) => {
  const { url, seen } = await endpoint(context, (request, response) => response.writeHead(200, { 'content-type': 'application/sparql-results+json' }).end('{"head": {}, "boolean": false}'));
  const federated = `ASK { ?b a :Book SERVICE <${url}> { ?b :price ?p } }`;
  for (const [query, message] of [['DELETE WHERE { ?s ?p ?o }', /not updates/], [federated, /--allow-service/]]) {
    const { status, stderr } = await why(query, '--endpoint', url);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
  assert.equal(seen.length, 0);
  assert.equal((await why(federated, '--endpoint', url, '--allow-service')).status, 0);
  assert.match(seen[0].query, /SERVICE/);
});

test('data may be gzipped', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'why-'));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'library.trig.gz'), gzipSync(readFileSync(DATA)));
  assert.deepEqual(await why(EMPTY, '--data', join(folder, 'library.trig.gz')), await why(EMPTY, '--data', DATA));
});

test('it needs one source of data', async (context) => {
  const { url } = await endpoint(context);
  for (const options of [[], ['--data', DATA, '--endpoint', url], ['--data', DATA, '--time', '1']]) assert.equal((await why(EMPTY, ...options)).status, 2);
});
