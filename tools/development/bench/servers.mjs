// The language server and the proxy, as their clients see them.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { serve, startProxy } from '../test/endpoint.mjs';
import { Client, positionAt } from '../test/lsp-client.mjs';
import { percentile, program, report, residentMegabytes, rowsOf, run, write } from './measure.mjs';

/** Types and deletes a character at places all over the text. */
async function keystrokes(client, query, count) {
  await client.edit(0, client.text.length, query);
  const times = [];
  for (let index = 0; index < count; ++index) {
    const at = Math.floor(query.length * ((index >> 1) + 0.5) / (count / 2));
    const sent = index % 2 ? client.edit(at, at + 1, '') : client.edit(at, at, ' ');
    const start = performance.now();
    await sent;
    await client.next(({ version }) => version === client.document.version);
    times.push(performance.now() - start);
  }
  return times;
}

/** The queries of each workload, with and without its summary. */
async function editorWithSummaries(workloads) {
  const times = { 'diagnostics without a summary': [], diagnostics: [], completion: [], hover: [], inlayHint: [] };
  for (const name of ['brick', 'obo', 'ck25', 'bsbm', 'lubm']) {
    for (const hasSummary of [false, true]) {
      const client = await Client.start();
      if (hasSummary) {
        run(program, ['summarize', `${workloads}/${name}.nt.gz`, '--output', `${client.folder}/data.summary`], { stdio: 'ignore' });
        writeFileSync(`${client.folder}/.sparql-tidy.yaml`, 'summary: data.summary\n');
      }
      await client.open('a.rq', '');
      for (const { query } of rowsOf(`${workloads}/${name}.jsonl`)) {
        times[hasSummary ? 'diagnostics' : 'diagnostics without a summary'].push(...await keystrokes(client, query, 10));
        const range = { start: positionAt(query, 0), end: positionAt(query, query.length) };
        for (const method of hasSummary ? ['completion', 'hover', 'inlayHint'] : []) {
          const start = performance.now();
          await client.ask(method, '', { position: positionAt(query, query.lastIndexOf(':') + 1), range });
          times[method].push(performance.now() - start);
        }
      }
      await client.stop();
    }
  }
  for (const [what, each] of Object.entries(times)) report(`workloads, ${what}`, percentile(each, 0.5), 'ms median,', percentile(each, 0.99), 'ms 99th percentile');
}

export async function editor({ corpus, workloads }) {
  const client = await Client.start();
  await client.open('a.rq', '');
  const times = [];
  const sizes = [];
  for (const { query } of rowsOf(corpus)) {
    times.push(...await keystrokes(client, query, 10));
    sizes.push(residentMegabytes(client.process.pid));
  }
  report('keystroke to diagnostics, corpus', percentile(times, 0.5), 'ms median,', percentile(times, 0.99), 'ms 99th percentile');
  report(`memory after a half and all of ${times.length} edits`, sizes[sizes.length >> 1], 'and', sizes.at(-1), 'MB');
  const block = (index) => `  { ?s <p${index}> ?a .\n    ?a <q> ?b .\n    OPTIONAL { ?b <r> ?c }\n    FILTER(?b > ${index}) }\n`;
  const long = await keystrokes(client, `SELECT * {\n${Array.from({ length: 1000 }, (_, index) => block(index)).join('  UNION\n')}}`, 300);
  report('keystroke to diagnostics, 5,000 lines', percentile(long, 0.5), 'ms median,', percentile(long, 0.99), 'ms 99th percentile');
  await client.stop();
  await editorWithSummaries(workloads);
}

export async function proxy({ corpus }) {
  const upstream = await serve((request, response) => response.end('{"head":{},"boolean":true}'));
  const server = await startProxy(upstream.url, '--cache=8');
  const agent = new Agent({ keepAlive: true });
  const searches = rowsOf(corpus).map(({ query }) => `?query=${encodeURIComponent(query)}`);
  const median = async (url) => {
    const times = [];
    for (const search of searches) {
      const start = performance.now();
      await text((await once(get(url + search, { agent }), 'response'))[0]);
      times.push(performance.now() - start);
    }
    return percentile(times, 0.5);
  };
  await median(upstream.url);
  const direct = await median(upstream.url);
  for (const state of ['new', 'cached']) report(`latency that the proxy adds, median, ${state} queries`, await median(server.url) - direct, 'ms');

  // Each request has a query of its own, so the cache is always full and always changing.
  const script = write('load.lua', `local searches, count = {${searches.map((search) => `"${search}"`)}}, 0
    function request() count = count + 1 return wrk.format("GET", "/sparql" .. searches[count % #searches + 1] .. "%23" .. count) end`);
  const load = promisify(execFile)('wrk', ['-t1', '-c32', '-d60s', '--timeout', '10s', '-s', script, server.url]);
  const sizes = [await setTimeout(20_000).then(() => residentMegabytes(server.pid)), await setTimeout(39_000).then(() => residentMegabytes(server.pid))];
  const { stdout } = await load;
  report('60 s from 32 connections', stdout.match(/(\d+) requests in/)[1], 'requests; failed:', stdout.match(/(Socket errors|Non-2xx).*/g)?.join() ?? 'none');
  report('memory after 20 and 59 s', sizes[0], 'and', sizes[1], 'MB');
  server.kill();
  agent.destroy();
  upstream.close().closeAllConnections();
}
