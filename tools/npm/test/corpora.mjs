// usage: corpora.mjs FILE...
// The package's `batch` must answer as the native program's does, byte for byte: on every query and
// every pair of the files. A reply may differ only if it is one that Z3 changes.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { commandIn, installed, installedWithZ3, native } from './support.mjs';

const DIALECTS = { wikidata: 'wikidata', wdbench: 'wikidata', scholia: 'wikidata', dbpedia: 'dbpedia', qald: 'dbpedia' };
const files = process.argv.slice(2);

function requestsOf(file) {
  const name = basename(file, '.jsonl');
  const settings = { dialect: DIALECTS[name.split('-')[0]], templates: name.endsWith('templated') };
  return readFileSync(file, 'utf8').trim().split('\n').map((line) => JSON.parse(line)).flatMap((row) => {
    if (row.left) return [{ ...row, op: 'compare' }];
    return ['parse', 'check', 'format', 'explain', 'optimize'].map((op) => ({ id: row.id, op, query: row.query, ...settings }));
  });
}

/** Latin-1 keeps every byte apart. */
async function replies(program, requests) {
  const running = promisify(execFile)(program, ['batch', '--no-config'], { encoding: 'latin1', maxBuffer: 1 << 30 });
  running.child.stdin.end(requests.map((request) => `${JSON.stringify(request)}\n`).join(''));
  const lines = (await running).stdout.split('\n').slice(0, -1);
  if (lines.length !== requests.length) throw new Error(`${program} gave ${lines.length} replies to ${requests.length} requests`);
  return lines;
}

const requests = files.flatMap(requestsOf);
const [expected, found] = await Promise.all([native, commandIn(installed)].map((program) => replies(program, requests)));
const differing = [...requests.keys()].filter((index) => found[index] !== expected[index]);
const withZ3 = await replies(commandIn(installedWithZ3), differing.map((index) => requests[index]));
// The two versions of Z3 may find different counterexamples, but not different verdicts.
const isRefuted = (reply) => JSON.parse(reply).verdict === 'refuted';
let equal = 0;
let faults = 0;
differing.forEach((index, place) => {
  if (withZ3[place] === expected[index]) return void equal++;
  if (withZ3[place] !== found[index] && isRefuted(withZ3[place]) && isRefuted(expected[index])) return;
  faults++;
  console.log(`request: ${JSON.stringify(requests[index])}\nnative:  ${expected[index]}\npackage: ${withZ3[place]}\n`);
});
console.log(`${requests.length} requests: ${requests.length - differing.length} replies are equal, ${equal} more with z3-solver, `
  + `${differing.length - equal - faults} have another counterexample from Z3; ${faults} faults`);
process.exitCode = faults > 0 || requests.length === 0 ? 1 : 0;
