// The pure parts of the host.
import assert from 'node:assert/strict';
import fs, { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, win32 } from 'node:path';
import { test } from 'node:test';
import { folderWith, importSource } from './support.mjs';

const { posixPaths, spelledAsIn, windowsPaths: windows } = await importSource('../src/node/paths.ts');
const { windowsArguments } = await importSource('../src/node/windows-arguments.ts');
const { replaceFile } = await importSource('../src/node/replace.ts');
const { Disk } = await importSource('../src/node/disk.ts');
const { Unframer, frame } = await importSource('../src/lsp/framing.ts');
const { Documents } = await importSource('../src/lsp/documents.ts');
const { findProgram } = await importSource('../../vscode/src/program.ts');

test('Windows paths go to the core and back', () => {
  for (const [path, seen, back = path] of [
    ['C:\\My queries\\é.rq', '/C:/My queries/é.rq'],
    ['C:\\', '/C:/'],
    ['d:/a\\b', '/D:/a/b', 'D:\\a\\b'],
    ['\\\\?\\C:\\long', '/C:/long', 'C:\\long'],
    ['\\\\host\\share\\a.rq', '/UNC:/host/share/a.rq'],
    ['\\\\?\\UNC\\host\\share', '/UNC:/host/share', '\\\\host\\share\\'],
  ]) assert.deepEqual([windows.toCore(path), windows.toSystem(seen)], [seen, back]);
  // "C:" alone would be the drive's current folder.
  assert.equal(windows.toSystem('/C:'), 'C:\\');
  assert.equal(windows.toSystem('/.sparql-tidy.yaml'), undefined);
  assert.deepEqual(['/', '/UNC:', '/UNC:/host', '/UNC:/host/share', '/C:', '/a'].map(windows.isAboveRoots), [true, true, true, false, false, false]);
});

test('above a network share there is no configuration, and no repository', () => {
  const disk = new Disk(windows);
  for (const path of ['/UNC:/.sparql-tidy.yaml', '/UNC:/host/.git']) {
    assert.equal(windows.toSystem(path), undefined);
    assert.throws(() => disk.status(path, true), { code: 'ENOENT' });
  }
  assert.equal(windows.toSystem('/UNC:/wsl.localhost/Debian/.git'), '\\\\wsl.localhost\\Debian\\.git');
});

const FOLDERS = { '.': ['b.rq', 'A.RQ', '.hidden.rq', '-c.rq', 'a-rq'], 'C:\\q\\': ['(1).rq', '22.rq'] };
const inWork = {
  folder: 'D:\\work',
  isLinked: false,
  resolve: (path) => win32.resolve(/^c:/i.test(path) ? 'C:\\current' : 'D:\\work', path),
  exists: (path) => /^[cd]:/i.test(path),
  namesIn: (folder) => FOLDERS[folder] ?? [],
};

test('on Windows, paths among the arguments are mapped, and nothing else', () => {
  for (const [word, seen = word] of [
    ['.\\queries\\a.rq', './queries/a.rq'], ['c:\\a.rq', '/C:/a.rq'], ['--config=C:\\a\\b.yaml', '--config=/C:/a/b.yaml'],
    ['\\\\host\\share\\a.rq', '/UNC:/host/share/a.rq'], ['C:', '/C:/current'], ['C:a.rq', '/C:/current/a.rq'],
    ['--named=http://example.org/?g=1=C:\\a.ttl', '--named=http://example.org/?g=1=/C:/a.ttl'],
    ['-'], ['--fix'], ['origin/main'], ['http://example.org/'], ['a=http://example.org/'], ['--base-iri=file:///C:/a'], ['x:y'],
  ]) assert.deepEqual(windowsArguments([word], inWork), [seen]);
  assert.deepEqual(windowsArguments(['--named', 'urn:g=C:\\a.ttl'], inWork), ['--named', 'urn:g=/C:/a.ttl']);
});

test('a path on the current drive is given, and so reported, from the current folder', () => {
  const words = ['d:\\WORK\\sub\\a.rq', 'D:\\work\\', 'D:', '\\top', '\\\\?\\D:\\work\\a.rq', 'D:\\work\\-', '--output=D:\\workshop'];
  assert.deepEqual(windowsArguments(words, inWork), ['sub/a.rq', '.', '.', '../top', 'a.rq', './-', '--output=../workshop']);
  assert.deepEqual(windowsArguments(['D:\\top', 'D:\\work\\a.rq'], { ...inWork, isLinked: true }), ['/D:/top', 'a.rq']);
});

test('on Windows, wildcards are expanded', () => {
  assert.deepEqual(windowsArguments(['*.rq'], inWork), ['./-c.rq', 'A.RQ', 'b.rq']);
  assert.deepEqual(windowsArguments(['C:\\q\\(?).rq', '*.ru', 'a=http://example.org/?'], inWork), ['/C:/q/(1).rq', '*.ru', 'a=http://example.org/?']);
});

test('the top of a repository is spelled as the current folder is', () => {
  assert.deepEqual(['/C:/work/sub', '/C:/WORK', '/C:/workshop'].map((folder) => spelledAsIn(folder, '/C:/Work')), ['/C:/work', '/C:/WORK', '/C:/Work']);
});

test('git is given Windows paths', () => {
  assert.deepEqual(['-C', '/C:/a b', '/UNC:/host/share/a', 'HEAD:a/b.rq'].map((word) => windows.gitArgument(word)), ['-C', 'C:/a b', '//host/share/a', 'HEAD:a/b.rq']);
});

test('a core that fails while it writes leaves the disk as it was', () => {
  const folder = folderWith({ 'old.rq': 'ASK {}' });
  for (const name of ['old.rq', 'new.rq']) {
    const file = new Disk(posixPaths).open(join(folder, name), { write: true, create: true, truncate: true });
    file.write(Buffer.from('SEL'), 0);
    file.close?.();
  }
  assert.deepEqual([readdirSync(folder), readFileSync(join(folder, 'old.rq'), 'utf8')], [['old.rq'], 'ASK {}']);
});

test('a file that another program holds is replaced once it lets go, and otherwise stays', () => {
  const { renameSync } = fs;
  const folder = folderWith({ 'a.rq': 'old' });
  const path = join(folder, 'a.rq');
  let refusals = Infinity;
  fs.renameSync = (from, to) => (refusals-- > 0 ? assert.fail(Object.assign(new Error('held'), { code: 'EPERM' })) : renameSync(from, to));
  syncBuiltinESMExports();
  try {
    assert.throws(() => replaceFile(path, Buffer.from('new')), { code: 'EPERM' });
    assert.equal(readFileSync(path, 'utf8'), 'old');
    refusals = 2;
    replaceFile(path, Buffer.from('new'));
    assert.deepEqual([readdirSync(folder), readFileSync(path, 'utf8')], [['a.rq'], 'new']);
  } finally {
    fs.renameSync = renameSync;
    syncBuiltinESMExports();
  }
});

test('messages are found however the stream is cut', () => {
  const bytes = Buffer.from(`${frame('"é😀"')}Content-Type: a\r\ncontent-length: 2\r\n\r\n{}Content-Length: x\r\n\r\n{}${frame('[]')}`);
  for (const size of [1, 7, bytes.length]) {
    const bodies = [];
    const unframer = new Unframer((body) => bodies.push(body));
    for (let start = 0; start < bytes.length; start += size) unframer.push(bytes.subarray(start, start + size));
    assert.deepEqual(bodies, ['"é😀"', '{}', '', '[]']);
  }
});

test('the copy of a document follows edits in either encoding, and is dropped after a malformed one', () => {
  for (const [countsBytes, character] of [[false, 2], [true, 4]]) {
    const documents = Object.assign(new Documents(), { countsBytes });
    const change = (start, end) => documents.follow({ method: 'textDocument/didChange', params: { textDocument: { uri: 'a', version: 2 }, contentChanges: [{ range: { start, end }, text: '!' }] } });
    documents.follow({ method: 'textDocument/didOpen', params: { textDocument: { uri: 'a', version: 1, text: 'a\r\nb\r😀cd\r\ne' } } });
    change({ line: 2, character }, { line: 2, character: 99 });
    assert.deepEqual(documents.open.get('a').item, { uri: 'a', version: 2, text: 'a\r\nb\r😀!\r\ne' });
    change({ line: 1, character: 0 }, { line: 0, character: 0 });
    assert.equal(documents.open.size, 0);
  }
});

test('the extension finds a native program only where it can run one', () => {
  const folder = folderWith({ 'text/tidy': '', 'folder/tidy/a': '', 'bin/tidy': '' });
  const program = join(folder, 'bin/tidy');
  chmodSync(program, 0o755);
  assert.equal(findProgram('tidy', ['text', 'folder', 'bin'].map((name) => join(folder, name)).join(':')), program);
  assert.equal(findProgram(program, ''), program);
  process.chdir(join(folder, 'bin'));
  assert.equal(findProgram('tidy', ':.'), undefined);
});
