// usage: build.mjs MODULE
// Fills dist/ with all that the package holds.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const module = resolve(process.argv[2]);
process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const read = (path) => readFileSync(path, 'utf8');

const version = /^project\(sparql-tidy VERSION (\S+)/m.exec(read('../../CMakeLists.txt'))[1];
if (JSON.parse(read('package.json')).version !== version) throw new Error(`package.json must have the project's version, ${version}`);

rmSync('dist', { recursive: true, force: true });
const common = { absWorkingDir: process.cwd(), bundle: true, format: 'esm', target: 'es2022', outdir: 'dist', entryNames: '[name]' };
await build({ ...common, platform: 'node', entryPoints: ['src/node.ts', 'src/command.ts', 'src/node/worker.ts', 'src/node/z3-worker.ts'] });
await build({ ...common, platform: 'browser', entryPoints: ['src/browser.ts'] });
execFileSync('node_modules/.bin/tsc', ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'], { stdio: 'inherit' });
copyFileSync(module, 'dist/sparql-tidy.wasm');
copyFileSync('../../LICENSE', 'dist/LICENSE');
copyFileSync(resolve(module, '../NOTICES.txt'), 'dist/NOTICES.txt');
