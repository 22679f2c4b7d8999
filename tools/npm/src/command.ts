#!/usr/bin/env node
// The sparql-tidy command.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeFailure } from './core.js';
import { frame, Unframer } from './lsp/framing.js';
import { Order, startThread } from './node/thread.js';
import { windowsArguments } from './node/windows-arguments.js';

function complain(message: string): void {
  process.stderr.write(`sparql-tidy: ${message}\n`);
  process.exitCode = 2;
}

function runCommand(module: WebAssembly.Module, words: string[]): void {
  startThread({ kind: 'command', module, words }, (report) => {
    if (report.kind === 'terminal') (report.fd === 1 ? process.stdout : process.stderr).write(report.bytes);
    if (report.kind === 'exit') process.exitCode = report.status;
  }).on('error', (error) => complain(describeFailure(error)));
}

function isRunning(id: number): boolean {
  try {
    return id > 0 && process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The editor's process, if this is an `initialize` that names one which can be seen from here. */
function editorIn(body: string): number | undefined {
  try {
    const { method, params } = JSON.parse(body);
    return method === 'initialize' && isRunning(params.processId) ? params.processId : undefined;
  } catch {
    return undefined;
  }
}

function runServer(module: WebAssembly.Module, words: string[]): void {
  // The core cannot see processes, so the editor's is watched from here.
  const named = /(?:^|\0)--clientProcessId[=\0]([^\0]*)/.exec(words.join('\0'))?.[1];
  if (named !== undefined && !/^0*[1-9]\d*$/.test(named)) return complain(`--clientProcessId takes a whole number from 1, not '${named}'`);
  let editor = named === undefined ? undefined : Number(named);

  const end = (status: number) => process.stdout.write('', () => process.exit(status));
  const worker = startThread({ kind: 'server', module, words }, (report) => {
    if (report.kind === 'reply') process.stdout.write(frame(report.body));
    if (report.kind === 'exit') end(report.status);
  }).on('error', (error) => {
    complain(describeFailure(error));
    end(2);
  });
  const order = (message: Order) => worker.postMessage(message);
  setInterval(() => editor && !isRunning(editor) && order({ kind: 'end' }), 1000);
  const input = new Unframer((body) => {
    if (body.includes('"processId"')) editor ??= editorIn(body);
    order({ kind: 'message', body });
  });
  process.stdin.on('data', (bytes) => input.push(bytes)).on('end', () => order({ kind: 'end' })).on('error', () => order({ kind: 'end' }));
  process.stdout.on('error', () => process.exit(1));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function commandLine(): string[] {
  const words = process.argv.slice(2);
  if (process.platform !== 'win32') return words;
  const folder = process.cwd();
  return windowsArguments(words, { folder, isLinked: realpathSync(folder) !== folder, resolve, exists: existsSync, namesIn });
}

try {
  const words = commandLine();
  const module = new WebAssembly.Module(readFileSync(new URL('./sparql-tidy.wasm', import.meta.url)));
  if (words[0] === 'lsp' && !words.includes('--help') && !words.includes('-h')) runServer(module, words.slice(1));
  else runCommand(module, words);
} catch (error) {
  complain(describeFailure(error));
}
