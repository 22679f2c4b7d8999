// .ci/npm.sh installs the package, and names the folders in the environment.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** Folders in which the package is installed, by itself and with z3-solver. */
export const { INSTALLED: installed, INSTALLED_WITH_Z3: installedWithZ3, SPARQL_TIDY: native } = process.env;
export const commandIn = (folder) => join(folder, 'node_modules/.bin/sparql-tidy');
export const fileOf = (name, folder = installed) => join(folder, 'node_modules/sparql-tidy/dist', name);

export function run(program, words, options) {
  const { status, stdout, stderr, error } = spawnSync(program, words, { encoding: 'utf8', maxBuffer: 1 << 30, ...options });
  if (error) throw error;
  return { status, stdout, stderr };
}

export function folderWith(files) {
  const folder = mkdtempSync(join(dirname(installed), 'é '));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Imports a TypeScript file, given by its path from this folder. */
export async function importSource(path) {
  const { outputFiles } = await build({ entryPoints: [fileURLToPath(new URL(path, import.meta.url))], bundle: true, format: 'esm', platform: 'node', write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

export const PREFIX = 'PREFIX : <http://example.org/>\n';
export const SLOW = `${PREFIX}SELECT * { ?p :name "😀" OPTIONAL { ?p :mail ?m } ?p :city :Oslo }\n`;
export const MISSPELT = `${PREFIX}SELECT ?nme { ?p :name ?name }\n`;
/** Only Z3 can tell that it has no answers. */
export const NEVER = `${PREFIX}SELECT * { ?s :low ?x ; :high ?y FILTER(?x > ?y && ?x < ?y) }\n`;
export const EMPTY = `${PREFIX}SELECT * { ?s :low ?x ; :high ?y FILTER(false) }\n`;
/** Near the limit of the algebra's height. */
export const DEEP = `SELECT * { ?s <p> ?o ${Array.from({ length: 2900 }, (_, index) => `BIND(1 AS ?v${index})`).join(' ')} }`;
