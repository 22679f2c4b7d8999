// The extension inside VS Code: first with its own server, and then with the native program. See .ci/vscode.sh.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { eventually, Workbench } from './workbench.mjs';

const native = process.env.SPARQL_TIDY;
const PREFIX = 'PREFIX : <http://example.org/>\n';
const MISSPELT = `${PREFIX}SELECT ?nme { ?p :name ?name }\n`;
const cell = (source) => ({ cell_type: 'code', metadata: {}, outputs: [], execution_count: null, source });
const FILES = {
  '.sparql-tidy.yaml': 'summary: data.summary\n',
  'data.ttl': `${PREFIX}:a :name "A" ; :age 1 ; :height 2 . :b :name "B" .\n`,
  'wikidata.rq': 'SELECT ?p { ?p wdt:P31 ?p }\n',
  'never.rq': `${PREFIX}SELECT * { ?s :age ?x ; :height ?y FILTER(?x > ?y && ?x < ?y) }\n`,
  'host.py': 'def double(number):\n    twice = number * 2\n    return twice\n',
  'config.ru': 'run App\n',
  'notes.md': '# Notes\n\n```sparql\nask{}\n```\n',
  'host.js': 'const   total=1;\nconsole.log( total )\n',
};
const code = new Workbench();

before(async () => {
  for (const [name, text] of Object.entries(FILES)) code.write(name, text);
  for (const server of ['own', 'native']) {
    code.write(`${server}.rq`, MISSPELT.replaceAll('\n', '\r\n'));
    code.write(`${server}.py`, `graph.query("""${MISSPELT}""")\n`);
    code.write(`${server}.js`, `engine.query(\`${MISSPELT}\`);\n`);
    const cells = [cell('x = 1'), cell(`graph.query("""${MISSPELT}""")`)];
    code.write(`${server}.ipynb`, JSON.stringify({ nbformat: 4, nbformat_minor: 2, metadata: { language_info: { name: 'python' } }, cells }));
  }
  execFileSync(native, ['summarize', 'data.ttl', '--output', 'data.summary'], { cwd: code.folder, stdio: 'pipe' });
  await code.start();
});
after(() => code.stop());

/** Each case leaves no editor open. SCREENSHOTS may name a folder for a picture of how each ended. */
function inEditor(name, steps) {
  test(name, async () => {
    try {
      await steps();
    } finally {
      if (process.env.SCREENSHOTS) await code.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`) });
      await code.closeEditor();
    }
  });
}

const seeOneServer = (pattern) => eventually(() => assert.deepEqual(code.servers().map((line) => pattern.test(line)), [true]));

async function applyQuickFix(title, focus) {
  await code.summon('Control+.', '.action-widget .monaco-list-row', title, focus);
  await code.press('Enter');
}

function featuresOf(server) {
  inEditor(`${server} server: a finding, its fix, a hover, formatting, hints and completion`, async () => {
    await code.open(`${server}.rq`);
    await code.seeProblems('never-bound');
    await code.moveTo(2, 10);
    await applyQuickFix('write ?name');
    await code.seeProblems();
    await code.moveTo(2, 22);
    await code.summon('Control+K Control+I', '.monaco-hover', '2 triples');
    await code.run('Format Document');
    await code.seeSaved(`${server}.rq`, /SELECT \?name \{\r\n {2}\?p :name \?name \.\r\n\}/);
    await code.see('.view-line', /\?name\s\.\s.*2\srows/);
    await code.moveTo(4, 7);
    await code.summon('Control+Space', '.suggest-widget .monaco-list-row', ':height');
  });

  for (const name of [`${server}.py`, `${server}.js`]) {
    inEditor(`${server} server: a query in ${name}`, async () => {
      await code.open(name);
      await code.seeProblems('never-bound');
      await code.moveTo(2, 10);
      await applyQuickFix('write ?name');
      await code.seeSaved(name, /SELECT \?name \{/);
      await code.seeProblems();
    });
  }

  inEditor(`${server} server: a cell of a notebook`, async () => {
    await code.open(`${server}.ipynb`);
    await code.seeProblems('never-bound');
    await applyQuickFix('write ?name', async () => {
      await code.find('.markers-panel .monaco-list-row', 'nothing binds').dblclick();
      await code.see('.cell .monaco-editor.focused');
    });
    await code.seeProblems();
    await code.seeSaved(`${server}.ipynb`, /SELECT \?name \{/);
  });

  inEditor(`${server} server: an untitled document gets the folder's configuration`, async () => {
    await code.run('File: New Untitled Text File');
    await code.see('.tab.active', 'Untitled');
    await code.page.keyboard.insertText('ASK { ?s <http://example.org/absent> ?o }');
    await code.run('Change Language Mode');
    await code.find('.quick-input-box input').fill('SPARQL');
    await code.find('.quick-input-list .monaco-list-row', '(sparql)').click();
    await code.seeProblems('absent-term');
  });
}

featuresOf('own');

inEditor('Python keeps its folding by indentation', async () => {
  await code.open('host.py');
  await code.see('.codicon-folding-expanded');
});

inEditor('JavaScript keeps its formatter, its highlights, its renaming and its colours', async () => {
  await code.open('host.js');
  // JavaScript's own formatter comes some time after the file is opened.
  await eventually(async () => {
    await code.run('Format Document');
    await code.see('.view-line', /^const\stotal\s=\s1;/, 2000);
  });
  // Only semantic tokens know that `total` is a constant on the second line too.
  await eventually(async () => {
    const colours = await code.find('.view-line span span', 'total').evaluateAll((spans) => spans.map((span) => span.className));
    assert.deepEqual(colours, [colours[0], colours[0]]);
  });
  await code.moveTo(1, 8);
  await eventually(async () => assert.equal(await code.find('.view-overlays .wordHighlightStrong').count(), 1));
  await code.summon('F2', '.rename-box input');
  await code.find('.rename-box input').fill('sum');
  await code.press('Enter');
  await code.seeSaved('host.js', /log\(sum\)/);
});

inEditor('config.ru stays Ruby', async () => {
  await code.open('config.ru');
  await code.see('.statusbar-item', 'Ruby');
});

inEditor('a command formats the queries in Markdown', async () => {
  await code.open('notes.md');
  await code.run('sparql-tidy: Format the Queries in This File');
  await code.seeSaved('notes.md', /```sparql\nASK \{/);
});

inEditor('a setting takes effect at once', async () => {
  await code.open('wikidata.rq');
  await code.see('.markers-panel', 'undeclared-prefix');
  code.configure({ 'sparql-tidy.dialect': 'wikidata' });
  await code.seeProblems('absent-term');
});

inEditor('a program that cannot run gives one warning, and the own server', async () => {
  const [old] = code.servers();
  await code.open('wikidata.rq');
  code.configure({ 'sparql-tidy.path': '/bin/false' });
  await code.see('.notification-toast', "Cannot run '/bin/false'");
  await eventually(() => assert.notEqual(code.servers()[0], old));
  await seeOneServer(/command\.js/);
  await code.see('.markers-panel', 'undeclared-prefix');
  assert.equal(await code.find('.notification-toast').count(), 1);
});

inEditor('a restart finds a native program on the path, which has Z3', async () => {
  await code.run('Notifications: Clear All Notifications');
  const [old] = code.servers();
  code.configure({});
  await eventually(() => assert.notEqual(code.servers()[0] ?? old, old));
  await code.open('never.rq');
  await code.see('.view-line', 'rows');
  await code.seeProblems();
  symlinkSync(native, join(code.programs, 'sparql-tidy'));
  await code.run('sparql-tidy: Restart the Server');
  await seeOneServer(/bin\/sparql-tidy lsp/);
  await code.see('.markers-panel .marker-code', 'filter-never-true');
});

featuresOf('native');

test('all the servers have written to one output channel', async () => {
  await code.run('Output: Show Output Channels');
  await code.find('.quick-input-box input').fill('sparql-tidy');
  await code.find('.quick-input-list .monaco-list-row', 'sparql-tidy').click();
  await code.see('.view-line', /command\.js/);
  await code.see('.view-line', /bin\/sparql-tidy/);
});
