// A real SPARQL endpoint on loopback, and the proxy in front of it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { program } from './lsp-client.mjs';

/** Calls `handle` with each request, whose `body` has been read, and gives the server with its `url`. */
export async function serve(handle) {
  const server = createServer({ maxHeaderSize: 1 << 20, noDelay: true }, async (request, response) => handle(Object.assign(request, { body: await buffer(request) }), response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}/data/query` });
}

export function answerFrom(store, request, response) {
  const type = request.headers['content-type'] ?? '';
  const fields = new URLSearchParams(type.includes('form') ? String(request.body) : new URL(request.url, 'http://localhost').search);
  const direct = (kind) => (type.includes(`sparql-${kind}`) ? String(request.body) : fields.get(kind));
  const format = request.headers.accept === 'text/csv' ? 'text/csv' : 'application/sparql-results+json';
  try {
    const body = direct('update') ? store.update(direct('update')) : store.query(direct('query'), { results_format: format });
    response.writeHead(body ? 200 : 204, { 'content-type': format }).end(body);
  } catch (error) {
    response.writeHead(400).end(error.message);
  }
}

export async function startProxy(upstream, ...options) {
  const child = spawn(program, ['proxy', '--no-config', '--listen=0', '--upstream', upstream, ...options], { stdio: ['ignore', 'inherit', 'pipe'] });
  const [line] = await once(createInterface(child.stderr), 'line');
  return Object.assign(child, { url: line.match(/http:\S+/)[0] });
}
