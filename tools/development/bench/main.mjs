// usage: main.mjs [PART...] [--corpus FILE] [--pairs FILE] [--ontologies DIR] [--workloads DIR]
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import * as commands from './commands.mjs';
import { npm } from './npm.mjs';
import * as peers from './peers.mjs';
import * as servers from './servers.mjs';
import * as summaries from './summaries.mjs';

const shared = (path) => ({ type: 'string', default: new URL(`../../../../shared/${path}`, import.meta.url).pathname });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { corpus: shared('corpus/sib.jsonl'), pairs: shared('pairs/inria.jsonl'), ontologies: shared('ontologies'), workloads: shared('workloads') },
});
const paths = Object.fromEntries(Object.entries(values).map(([name, path]) => [name, resolve(path)]));
const parts = { ...peers, ...commands, ...servers, ...summaries, npm };
for (const name of positionals.length ? positionals : Object.keys(parts)) {
  if (!parts[name]) throw new Error(`the parts are ${Object.keys(parts).join(', ')}`);
  console.log(`\n${name}`);
  await parts[name](paths);
}
