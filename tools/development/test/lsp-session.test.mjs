// What the server does with what the client says of itself: its capabilities, folders, notebooks and process.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { applyEdits, Client, MODERN, program } from './lsp-client.mjs';

// It is valid only where the configuration is found.
const WIKIDATA = 'ASK { ?s wdt:P31 ?o }';
const UNUSED = 'PREFIX x: <urn:x>\nASK {}';
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

/** `body` gets a function that starts a server, beside which a folder has a configuration. */
function session(name, body) {
  test(name, { timeout: 120_000 }, (context) => body((options) => {
    const client = new Client(options);
    context.after(() => {
      client.process.kill();
      client.connection.dispose();
      rmSync(client.folder, { recursive: true });
    });
    const folder = join(client.folder, 'wiki #1');
    mkdirSync(folder);
    writeFileSync(join(folder, '.sparql-tidy.yaml'), 'dialect: wikidata\nexclude: [skipped.*, "un*"]\n');
    const { href, pathname } = pathToFileURL(folder);
    return { client, folder, href, pathname };
  }, context));
}

async function findingsAt(client, uri, text = WIKIDATA) {
  await client.openUri(uri, text);
  return codes((await client.ask('diagnostic')).items);
}

session('formatting follows .editorconfig, also once it has changed', async (start) => {
  const { client, folder, href } = start();
  const indentWith = (line) => writeFileSync(join(folder, '.editorconfig'), `root = true\n[*.rq]\n${line}\n`);
  const formatted = async () => applyEdits(client.text, await client.ask('formatting'));
  indentWith('indent_style = tab');
  await client.initialize({});
  await client.openUri(`${href}/a.rq`, WIKIDATA);
  assert.equal(await formatted(), 'ASK {\n\t?s wdt:P31 ?o .\n}\n');
  indentWith('indent_size = 3');
  await client.edit(0, 0, ' ');
  assert.equal(await formatted(), 'ASK {\n   ?s wdt:P31 ?o .\n}\n');
});

session('every spelling of a path finds the configuration', async (start) => {
  const { client, pathname } = start();
  await client.initialize({});
  for (const uri of [`file://${pathname}/a.rq`, `file:${pathname}/a.rq`, `FILE://localhost${pathname}/new/a.rq`, `untitled:${pathname}/a.rq`,
    `vscode-notebook-cell:${pathname}/a.ipynb#W0/x`, `git:${pathname}/a.rq?ref=a/b.md`]) {
    assert.deepEqual(await findingsAt(client, uri), [], uri);
  }
  assert.deepEqual(await findingsAt(client, `file:${pathname}/skipped.rq`, 'ASK {'), []);
  assert.deepEqual(await findingsAt(client, `file:${pathname}/../a.rq`), ['undeclared-prefix']);
  assert.deepEqual(await findingsAt(client, `git:${pathname}/a.md?ref=main`, `# A\n~~~sparql\n${UNUSED}\n~~~\n`), ['unused-prefix']);
});

session('a query in a program is checked, and the rest of the program is not', async (start) => {
  const { client, href } = start();
  await client.initialize({});
  const uri = `${href}/app.py`;
  const text = 'import os\nq = "SELECT ?gone { ?s ?p ?o }"\n';
  await client.connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'python', version: 1, text } });
  const { items } = await client.connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } });
  assert.deepEqual(items.map(({ code, range }) => [code, range.start]), [['never-bound', { line: 1, character: 12 }]]);
});

session('an untitled buffer is in the folder that is open, and is never excluded', async (start) => {
  for (const key of ['workspaceFolders', 'rootUri', 'rootPath']) {
    const { client, folder, href } = start();
    await client.initialize({ [key]: { workspaceFolders: [{ uri: href, name: 'wiki' }], rootUri: href, rootPath: folder }[key] });
    assert.deepEqual(await findingsAt(client, 'untitled:Untitled-1', `PREFIX x: <urn:x> ${WIKIDATA}`), ['unused-prefix'], key);
    assert.deepEqual(await findingsAt(client, 'memory:/a.rq'), [], key);
  }
});

session('folders come and go', async (start) => {
  const { client, href } = start();
  await client.initialize({ workspaceFolders: null });
  assert.deepEqual(client.server.workspace.workspaceFolders, { supported: true, changeNotifications: true });
  assert.deepEqual(await findingsAt(client, 'untitled:Untitled-1'), ['undeclared-prefix']);
  for (const [key, expected] of [['added', []], ['removed', ['undeclared-prefix']]]) {
    await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [], [key]: [{ uri: href, name: 'wiki' }] } });
    assert.deepEqual(codes((await client.ask('diagnostic')).items), expected, key);
  }
});

session('a cell has the configuration of its notebook, whatever its own URI', async (start) => {
  const { client, href } = start();
  await client.initialize({ capabilities: { notebookDocument: { synchronization: {} }, textDocument: { diagnostic: {} } } });
  assert.deepEqual(client.server.notebookDocumentSync.notebookSelector[0].cells[0], { language: 'sparql' });
  const send = (method, params) => client.connection.sendNotification(`notebookDocument/${method}`, { notebookDocument: { uri: `${href}/a.ipynb` }, ...params });
  const cell = (uri, text) => ({ uri, languageId: 'sparql', version: 1, text });
  const pushed = async (uri) => codes((await client.next((message) => message.uri === uri)).diagnostics);

  await send('didOpen', { cellTextDocuments: [cell('cell:1', WIKIDATA)] });
  assert.deepEqual(await pushed('cell:1'), []);
  const top = { line: 0, character: 0 };
  const changes = [{ range: { start: top, end: top }, text: 'PREFIX x: <urn:x> ' }];
  await send('didChange', { change: { cells: { textContent: [{ document: { uri: 'cell:1', version: 2 }, changes }] } } });
  assert.deepEqual(await pushed('cell:1'), ['unused-prefix']);
  await send('didChange', { change: { cells: { structure: { didClose: [{ uri: 'cell:1' }], didOpen: [cell('cell:2', UNUSED)] } } } });
  assert.deepEqual(await pushed('cell:1'), []);
  assert.deepEqual(await pushed('cell:2'), ['unused-prefix']);

  const pull = () => client.connection.sendRequest('textDocument/diagnostic', { textDocument: { uri: 'cell:2' } });
  assert.deepEqual(codes((await pull()).items), ['unused-prefix']);
  assert.deepEqual(await pushed('cell:2'), [], 'what is pulled is not shown twice');
  await send('didChange', { change: { cells: { textContent: [1, {}, { document: {} }], structure: { didOpen: [{}], didClose: 2 } } } });
  await send('didClose', { cellTextDocuments: [{ uri: 'cell:2' }] });
  await assert.rejects(pull(), { code: -32602 });
});

session('a hover is in the format that the client likes best', async (start) => {
  for (const [contentFormat, kind] of [[undefined, 'plaintext'], [['plaintext', 'markdown'], 'plaintext'], [['html', 'markdown'], 'markdown']]) {
    const { client } = start();
    await client.initialize({ capabilities: { textDocument: { hover: { contentFormat } } } });
    await client.open('a.rq', 'PREFIX : <urn:a_b:> SELECT ?m { ?p :name ?n OPTIONAL { ?p :mail ?m } }');
    for (const marker of ['?m {', 'OPTIONAL', ':mail']) {
      const { contents } = await client.ask('hover', marker);
      assert.equal(contents.kind, kind);
      assert.equal(/[`*\\]/.test(contents.value), kind === 'markdown', contents.value);
    }
  }
});

session('a client that knows only commands can apply a fix, unless the text has changed', async (start) => {
  const { client } = start();
  await client.initialize({ capabilities: { workspace: { applyEdit: true } } });
  assert.equal(client.server.codeActionProvider, true);
  await client.open('a.rq', UNUSED);
  const [{ title, ...command }] = await client.ask('codeAction', 'x:');
  assert.deepEqual(Object.keys(command).sort(), ['arguments', 'command']);
  assert.deepEqual(client.server.executeCommandProvider.commands, [command.command]);
  const execute = (params) => client.connection.sendRequest('workspace/executeCommand', params);
  await execute(command);
  const { label, edit } = await client.next(({ method }) => method === 'workspace/applyEdit');
  assert.equal(label, title);
  assert.equal(applyEdits(client.text, edit.changes[client.document.uri]), 'ASK {}');
  await client.edit(0, 0, '\n');
  await assert.rejects(execute(command), { code: -32801 });
  await assert.rejects(execute({ command: command.command, arguments: [] }), { code: -32602 });
});

session('code actions hold only what the client can use', async (start) => {
  const actionsFor = async (capabilities) => {
    const { client } = start();
    await client.initialize({ capabilities });
    await client.open('a.rq', UNUSED);
    return client.ask('codeAction', 'x:');
  };
  assert.deepEqual(await actionsFor({}), []);
  assert.equal((await actionsFor(MODERN))[0].isPreferred, undefined);
  assert.equal((await actionsFor({ textDocument: { codeAction: { ...MODERN.textDocument.codeAction, isPreferredSupport: true } } }))[0].isPreferred, true);
});

session('the server ends with the editor, though its input stays open', async (start, context) => {
  const editor = spawn('sleep', ['120']);
  context.after(() => editor.kill());
  const [byOption, byRequest] = [start([`--clientProcessId=${editor.pid}`]).client, start().client];
  await byOption.initialize({});
  await byRequest.initialize({ processId: editor.pid });
  for (const client of [byOption, byRequest]) assert.deepEqual(await findingsAt(client, 'untitled:1', UNUSED), ['unused-prefix']);
  editor.kill();
  assert.deepEqual(await Promise.all([byOption.exited, byRequest.exited]), [1, 1]);

  // As in a container: a process that was never to be seen is not watched.
  const [watching, contained] = [start(['--clientProcessId', `${editor.pid}`]).client, start().client];
  await contained.initialize({ processId: editor.pid });
  await watching.exited;
  await start([`--clientProcessId=${editor.pid}`]).client.exited;
  assert.deepEqual(await findingsAt(contained, 'untitled:1', UNUSED), ['unused-prefix']);
  assert.equal(spawnSync(program, ['lsp', '--clientProcessId=none']).status, 2);
});
