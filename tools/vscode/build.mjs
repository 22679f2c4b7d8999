// Fills out/ with the extension, and with the server that tools/npm has built.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('out', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['src/extension.ts'], outfile: 'out/extension.js', bundle: true, minify: true, platform: 'node', external: ['vscode'], metafile: true,
});
const bundled = new Set(Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
const licenceIn = (folder) => readFileSync(`${folder}/${readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))}`, 'utf8');
writeFileSync('out/NOTICES.txt', [...bundled].map((folder) => `======== ${folder.split('node_modules/').at(-1)}\n\n${licenceIn(folder)}\n`).join(''));

mkdirSync('out/server');
for (const name of ['command.js', 'worker.js', 'z3-worker.js', 'sparql-tidy.wasm', 'LICENSE', 'NOTICES.txt']) {
  copyFileSync(`../npm/dist/${name}`, `out/server/${name}`);
}
writeFileSync('out/server/package.json', '{ "type": "module" }\n');
