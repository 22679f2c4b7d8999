// Puts the page, its scripts and the core into one file.
// usage: node build.mjs CORE.wasm NOTICES.txt PAGE.html
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import esbuild from 'esbuild';

const here = path.dirname(fileURLToPath(import.meta.url));
const [core, notices, output] = process.argv.slice(2);
if (!output) {
  console.error('usage: node build.mjs CORE.wasm NOTICES.txt PAGE.html');
  process.exit(2);
}

const bundledPackages = new Set();

async function bundle(entry, constants = {}) {
  const result = await esbuild.build({
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: ['es2022'],
    // The core is given to `load` as bytes, so nothing looks for it beside the script.
    logOverride: { 'empty-import-meta': 'silent' },
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
  });
  for (const input of Object.keys(result.metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input);
    if (folder) bundledPackages.add(folder[0]);
  }
  return result.outputFiles[0].text;
}

function namesIn(folder) {
  const files = readdirSync(path.join(here, '../../rules', folder)).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => path.basename(file, '.yaml')).sort();
}

/** The licence of the project, of the core's libraries and of each bundled package. */
function licences() {
  const texts = [...bundledPackages].sort().map((folder) => {
    const file = readdirSync(path.join(here, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').pop()}\n\n${readFileSync(path.join(here, folder, file), 'utf8')}`;
  });
  const own = [path.join(here, '../../LICENSE'), notices].map((file) => readFileSync(file, 'utf8'));
  return [...own, ...texts].join('\n').replace(/--(!?)>/g, '--$1 >');
}

const script = await bundle('src/main.ts', {
  WORKER_SCRIPT: await bundle('src/core/worker.ts'),
  DIALECTS: namesIn('dialects'),
  ENGINES: namesIn('engines'),
});
if (script.includes('<!--')) throw new Error('the script holds "<!--", which would change how HTML reads it');

const parts = {
  script,
  scriptHash: createHash('sha256').update(script).digest('base64'),
  style: await bundle('src/style.css'),
  core: gzipSync(readFileSync(core), { level: 9 }).toString('base64'),
  licences: licences(),
};
const page = readFileSync(path.join(here, 'src/index.html'), 'utf8').replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
mkdirSync(path.dirname(output), { recursive: true });
writeFileSync(output, page);
console.error(`${output}: ${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB`);
