// The npm package, beside the native program and the other SPARQL packages of npm.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { mean, peer, processTimes, program, report, rowsOf, run, write } from './measure.mjs';

const PASSES = 7;
const COPIES = 20;
const built = (name) => new URL(`../../npm/dist/${name}`, import.meta.url).pathname;

/** The mean, over the queries, of each one's best microseconds. */
async function timeEach(queries, job) {
  const best = queries.map(() => Infinity);
  for (let pass = 0; pass < PASSES; ++pass) {
    for (const [index, query] of queries.entries()) {
      const start = performance.now();
      try {
        await job(query);
      } catch {
        // Rejecting a query takes time too.
      }
      best[index] = Math.min(best[index], (performance.now() - start) * 1000);
    }
  }
  return mean(best);
}

/**
 * The processor's microseconds for a request in `batch`, by the best of some runs: in the first pass,
 * which has the start and most of the compiling, and in the later ones.
 */
function timeBatch(command, requests) {
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('');
  const best = (count) => Math.min(...[0, 1, 2].map(() => {
    const path = write('requests.jsonl', input.repeat(count));
    const seconds = run('sh', ['-c', `/usr/bin/time -f '%U %S' ${command} batch --no-config <${path} 2>&1 >/dev/null`]);
    return seconds.split(' ').map(Number).reduce((user, system) => user + system);
  }));
  const first = best(1);
  return [first, (best(COPIES + 1) - first) / COPIES].map((seconds) => (seconds * 1e6) / requests.length);
}

export async function npm({ corpus }) {
  const queries = rowsOf(corpus).map(({ query }) => query);
  const command = `${process.execPath} ${built('command.js')}`;
  const wasm = readFileSync(built('sparql-tidy.wasm'));
  const qlueWasm = readFileSync(peer.resolve('qlue-ls/qlue_ls_bg.wasm'));
  const megabytes = (bytes) => gzipSync(bytes, { level: 9 }).length / 1e6;
  report("the module, gzipped; Qlue-ls's", megabytes(wasm), 'MB against', megabytes(qlueWasm), 'MB');

  for (const op of ['parse', 'format', 'check', 'optimize']) {
    const [[first, ours], [, native]] = [command, program].map((which) => timeBatch(which, queries.map((query) => ({ op, query }))));
    report(`${op} in batch; the native program`, ours, 'µs against', native, 'µs:', ours / native, 'times as long; in the first pass', first, 'µs');
  }
  const small = write('small.rq', 'SELECT * { ?s <p> ?o OPTIONAL { ?o <q> ?r } }');
  const [ours, empty] = processTimes([`${command} check ${small}`, `${process.execPath} ${write('empty.mjs', '')}`], 20);
  report('check of one small file; an empty Node.js program', ours, 'ms against', empty, 'ms');

  const traqula = new (peer('@traqula/parser-sparql-1-1').Parser)();
  const qlue = await import(peer.resolve('qlue-ls'));
  await qlue.default({ module_or_path: qlueWasm });
  const parsing = await timeEach(queries, (query) => traqula.parse(query));
  const formatting = await timeEach(queries, (query) => qlue.format_raw(query));
  for (const entry of ['browser', 'node']) {
    const tidy = await (await import(built(`${entry}.js`))).load({ wasm });
    for (const [op, name, theirs] of [['parse', "Traqula's parse", parsing], ['check', "Traqula's parse", parsing], ['format', "Qlue-ls's format", formatting]]) {
      const time = await timeEach(queries, (query) => tidy.request({ op, query }));
      report(`${op} by the ${entry} entry; ${name}`, time, 'µs against', theirs, 'µs:', theirs / time, 'times faster');
    }
  }
}
