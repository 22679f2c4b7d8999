// The installed command, mostly beside the native program.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { commandIn, DEEP, EMPTY, fileOf, folderWith, installed, installedWithZ3, MISSPELT, native, NEVER, PREFIX, run, SLOW } from './support.mjs';

const command = commandIn(installed);
const FILES = {
  'slow.rq': SLOW,
  'deep.txt': DEEP,
  'sub/misspelt.rq': MISSPELT,
  'sub/crlf.rq': `\uFEFF${PREFIX}PREFIX unused: <http://example.org/u>\nselect * {\n?s :p ?o }\n`.replaceAll('\n', '\r\n'),
  'app.py': `graph.query("""${MISSPELT}""")\n`,
  'data.nt.gz': gzipSync('<http://example.org/a> <http://example.org/name> "A" .\n'),
  'broken.yaml': 'rules: [',
};
const textsIn = (folder) => readdirSync(folder).sort().map((name) => join(folder, name))
  .flatMap((path) => (statSync(path).isDirectory() ? textsIn(path) : [readFileSync(path, 'utf8')]));

for (const [line, status] of [
  ['--version', 0], ['', 2], ['check .', 1], ['check --format json sub app.py', 1], ['check --fix .', 1], ['check -', 1], ['check /dev/null', 0],
  ['check absent.rq', 2], ['check --config broken.yaml slow.rq', 2], ['format .', 0], ['optimize --diff --trace slow.rq', 0],
  ['optimize --in-place slow.rq', 0], ['compare slow.rq slow.rq', 0], ['compare --witness out.trig slow.rq sub/crlf.rq', 1],
  ['explain slow.rq', 0], ['explain deep.txt', 0], ['init', 0], ['summarize data.nt.gz --output data.summary', 0], ['rules', 0], ['lsp --help', 0], ['lsp --nonsense', 2],
]) {
  test(`'${line}' prints and writes what the native program does`, () => {
    const [ours, theirs] = [command, native].map((program) => {
      const cwd = folderWith(FILES);
      writeFileSync(join(cwd, 'input.txt'), MISSPELT);
      return { ...run('sh', ['-c', `cat input.txt | "$0" ${line}`, program], { cwd }), files: textsIn(cwd) };
    });
    assert.deepEqual(ours, theirs);
    assert.equal(ours.status, status);
  });
}

test('review, in a folder of a git repository', () => {
  const top = folderWith({ 'queries/a.rq': SLOW, 'queries/b.rq': SLOW });
  for (const words of [['init'], ['add', '.'], ['-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Start']]) {
    assert.equal(run('git', words, { cwd: top }).status, 0);
  }
  const cwd = join(top, 'queries');
  writeFileSync(join(cwd, 'a.rq'), SLOW.replace(':Oslo', ':Rome'));
  writeFileSync(join(cwd, 'b.rq'), SLOW.replace('{', '{\n'));
  const review = run(command, ['review', '--base', 'HEAD'], { cwd });
  assert.deepEqual(review, run(native, ['review', '--base', 'HEAD'], { cwd }));
  assert.match(review.stdout, /a\.rq/);
  const withoutGit = run(process.execPath, [command, 'review', '--base', 'HEAD'], { cwd, env: { PATH: cwd } });
  assert.equal(withoutGit.status, 2);
  assert.match(withoutGit.stderr, /git is not installed/);
});

test('a file that is rewritten keeps its mode and its link', () => {
  const cwd = folderWith({ 'a.rq': SLOW });
  chmodSync(join(cwd, 'a.rq'), 0o640);
  symlinkSync('a.rq', join(cwd, 'link.rq'));
  assert.equal(run(command, ['optimize', '--in-place', 'link.rq'], { cwd }).status, 0);
  assert.notEqual(readFileSync(join(cwd, 'a.rq'), 'utf8'), SLOW);
  assert.equal(statSync(join(cwd, 'a.rq')).mode & 0o777, 0o640);
  assert.ok(lstatSync(join(cwd, 'link.rq')).isSymbolicLink());
  assert.deepEqual(readdirSync(cwd).sort(), ['a.rq', 'link.rq']);
});

test('a file is replaced, so a program that is reading it still gets the whole old text', () => {
  const cwd = folderWith({ 'a.rq': SLOW });
  const reader = openSync(join(cwd, 'a.rq'));
  assert.equal(run(command, ['format', 'a.rq'], { cwd }).status, 0);
  assert.notEqual(readFileSync(join(cwd, 'a.rq'), 'utf8'), SLOW);
  assert.equal(readFileSync(reader, 'utf8'), SLOW);
});

test('when there is no room for the new text, the old one stays and nothing is left behind', () => {
  const text = `# ${'x'.repeat(5000)}\n${SLOW}`;
  const cwd = folderWith({ 'a.rq': text });
  const { status, stderr } = run('sh', ['-c', 'ulimit -f 1; "$0" format a.rq', command], { cwd });
  assert.equal(status, 2);
  assert.match(stderr, /a\.rq: cannot write/);
  assert.deepEqual(textsIn(cwd), [text]);
});

test('a read-only file is left as it is', () => {
  const cwd = folderWith({ 'a.rq': SLOW });
  chmodSync(join(cwd, 'a.rq'), 0o444);
  assert.equal(run(command, ['optimize', '--in-place', 'a.rq'], { cwd }).status, 2);
  assert.deepEqual(textsIn(cwd), [SLOW]);
});

test('a folder of many files is read to its end', () => {
  const cwd = folderWith(Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`query-number-${index}.rq`, 'ASK {}'])));
  assert.match(run(command, ['check', '.'], { cwd }).stderr, /in 500 files/);
});

test('a proof by Z3 needs z3-solver, and says so', () => {
  const cwd = folderWith({ 'a.rq': NEVER, 'b.rq': EMPTY });
  const [without, withZ3] = [installed, installedWithZ3].map((folder) => run(commandIn(folder), ['compare', '--relation', 'equivalent', 'a.rq', 'b.rq'], { cwd }));
  assert.deepEqual([without.status, withZ3.status], [3, 0]);
  assert.match(without.stdout, /unknown.*z3-solver is missing/s);
  assert.match(withZ3.stdout, /holds.*Z3/);
});

test('commands that need a network say so', () => {
  const { status, stderr } = run(command, ['proxy']);
  assert.equal(status, 2);
  assert.match(stderr, /proxy/);
});

test('colour is for terminals', () => {
  const cwd = folderWith({ 'a.rq': MISSPELT });
  const onTerminal = (NO_COLOR) => run('script', ['-qec', `${command} check a.rq`, '/dev/null'], { cwd, env: { ...process.env, TERM: 'xterm', NO_COLOR } });
  assert.deepEqual(['', '1'].map(onTerminal).map(({ status, stdout }) => [status, stdout.includes('?nme'), stdout.includes('\x1b[')]), [[1, true, true], [1, true, false]]);
});

test('batch answers line by line over pipes that do not block', async () => {
  const unblock = 'import os, sys; os.set_blocking(0, False); os.set_blocking(1, False); os.execv(sys.argv[1], sys.argv[1:])';
  const child = spawn('python3', ['-c', unblock, command, 'batch'], { stdio: ['pipe', 'pipe', 'inherit'] });
  child.stdin.write('{"op": "parse", "query": "ASK {}"}\n');
  assert.equal(JSON.parse((await once(child.stdout, 'data'))[0]).valid, true);
  const query = `# ${'x'.repeat(2_000_000)}\nASK {}`;
  child.stdin.end(`${JSON.stringify({ op: 'check', query })}\n`);
  let reply = '';
  for await (const part of child.stdout) reply += part;
  assert.equal(JSON.parse(reply).fixed, query);
});

test('output that cannot be written gives status 2, and a closed pipe no message', () => {
  const full = run('sh', ['-c', '"$0" rules >/dev/full', command]);
  assert.equal(full.status, 2);
  assert.match(full.stderr, /cannot write the output/);
  assert.equal(run('sh', ['-c', '{ "$0" rules; echo $? >&2; } | true', command]).stderr, '2\n');
});

test('the licences are there', () => {
  assert.match(readFileSync(fileOf('LICENSE'), 'utf8'), /Permission is hereby granted/);
  for (const name of ['llvm', 'pcre2', 'serd', 'wasi-libc']) assert.match(readFileSync(fileOf('NOTICES.txt'), 'utf8'), new RegExp(name, 'i'));
});
