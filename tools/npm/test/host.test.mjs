// The pure parts of the host.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, importSource } from './support.mjs';

const { posixPaths, windowsPaths: windows } = await importSource('../src/node/paths.ts');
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

test('on Windows, paths among the arguments are mapped, and nothing else', () => {
  for (const [word, seen = word] of [
    ['.\\queries\\a.rq', './queries/a.rq'], ['c:\\a.rq', '/C:/a.rq'], ['--config=C:\\a\\b.yaml', '--config=/C:/a/b.yaml'], ['\\top', '/D:/top'],
    ['-'], ['--fix'], ['origin/main'], ['http://example.org/'], ['a=http://example.org/'], ['--base-iri=file:///C:/a'], ['x:y'],
  ]) assert.equal(windows.argument(word, '/D:/work'), seen);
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
