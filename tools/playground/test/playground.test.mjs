// Drives the page that PLAYGROUND names, as a user would.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { launch } from './browser.mjs';

const file = process.env.PLAYGROUND;
assert.ok(file, 'PLAYGROUND must name the built page');
const address = pathToFileURL(file).href;
const prefix = 'PREFIX : <http://example.org/>\n';
const pets = `${prefix}:rex a :Dog ; :name "Rex"@en ; :owner :kim . :tom a :Cat ; :name "Tom"@en .`;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const linkOf = (state) => `#v1=${gzipSync(JSON.stringify(state)).toString('base64url')}`;
const see = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const press = (page, name) => page.getByRole('button', { name }).first().click();
const openTab = (page, name) => page.getByRole('tab', { name }).click();
const textOf = async (page, id = 'query') => (await page.locator(`#${id} .cm-line`).allTextContents()).join('\n');
const write = (page, text, id = 'query') => page.locator(`#${id} .cm-content`).fill(text);

/** Runs the steps on a new page, which must raise no error and ask for nothing but itself. */
async function visit(url, steps, options = {}) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(30_000);
  const mishaps = [];
  context.on('request', (request) => {
    if (request.url() !== url.split('#')[0] && !/^(blob|data):/.test(request.url())) mishaps.push(request.url());
  });
  context.on('weberror', (error) => mishaps.push(error.error().stack));
  context.on('console', (message) => message.type() === 'error' && mishaps.push(message.text()));
  try {
    const page = await context.newPage();
    await page.goto(url);
    await steps(page);
  } finally {
    await context.close();
    assert.deepEqual(mishaps, []);
  }
}

function scenario(name, state, steps, options) {
  test(name, () => visit(address + (state ? linkOf(state) : ''), steps, options));
}

async function drop(page, name, text, id = 'query') {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent(`#${id} .cm-content`, 'drop', { dataTransfer });
}

scenario('typing gives a finding, whose fix applies; then formatting and a hover', { query: '' }, async (page) => {
  await page.locator('#query .cm-content').pressSequentially('select ?n {?s rdfs:label ?n filter(?n!="🙂")}');
  await see(page, '#query .token-keyword', 'filter');
  await see(page, '#findings .finding', "'rdfs:'");
  await see(page, '#query .cm-lintRange', 'rdfs:');
  await press(page, /^Declare/);
  await see(page, '#findings', 'No findings');
  await press(page, 'Format');
  await see(page, '#query .cm-line', /^ {2}FILTER\(\?n != "🙂"\)$/u);
  assert.match(await textOf(page), /^PREFIX rdfs: <http:\/\/www.w3.org\/2000\/01\/rdf-schema#>\n/);
  await page.locator('#query .token-variable').last().hover();
  await see(page, '.hover', '?n is always bound');
});

scenario('formatting says why it does nothing', { query: 'ask { ?s' }, async (page) => {
  await see(page, '#findings .finding', 'syntax-error');
  await press(page, 'Format');
  await see(page, '#notice', 'cannot be formatted');
  await write(page, 'ask { ?s ?p ?o }');
  await page.keyboard.press('Shift+Alt+F');
  await see(page, '#query .cm-line', /^ASK \{$/);
  assert.ok(await page.locator('#notice').isHidden());
});

scenario('completion declares the prefix, and new lines are indented', { query: '' }, async (page) => {
  await page.locator('#query .cm-content').pressSequentially('ASK {\n?s skos:prefL');
  await page.getByRole('option', { name: /skos:prefLabel/ }).click();
  await page.keyboard.type(' 1');
  assert.match(await textOf(page), /^PREFIX skos: <[^>]+>\n+ASK \{\n {2}\?s skos:prefLabel 1\n\}$/);
});

scenario('the dialect reaches the language server', { query: 'SELECT ?x { ?x wdt:P31 wd:Q5 }' }, async (page) => {
  await see(page, '#findings .finding.error', 'wdt:');
  await page.getByLabel('Dialect').selectOption('wikidata');
  await page.locator('#findings .finding.error').first().waitFor({ state: 'detached' });
});

const slow = `${prefix}SELECT * {\n  ?d :name ?n .\n  OPTIONAL { ?d :age ?a }\n  FILTER(?a > 3)\n}`;
scenario('the optimised query is a diff with proofs, and the tree follows it', { query: slow, tab: 'tree' }, async (page) => {
  await see(page, '.tree ul .node', '?d :age ?a');
  await openTab(page, 'Optimise');
  await see(page, '.diff del', 'OPTIONAL { ?d :age ?a }');
  await see(page, '.steps li', /optional-to-join\s*proved by/);
  await press(page, 'Use this query');
  await see(page, '#optimise', 'Nothing to rewrite');
  assert.doesNotMatch(await textOf(page), /OPTIONAL/);
  await openTab(page, 'Tree');
  await see(page, '.node.root', '?d :age ?a');
});

const hinted = { query: 'SELECT * { hint:Query hint:optimizer "None" . ?x wdt:P31 wd:Q5 }', dialect: 'wikidata', tab: 'optimise' };
scenario('a query that the optimiser will not touch is not called as fast as it can be', hinted, async (page) => {
  await see(page, '#optimise .verdict', /Not rewritten.*query hints/);
});

const manyValues = Array.from({ length: 60_000 }, (_, index) => `<urn:${index}>\n`).join('');
scenario('a very long diff is cut short', { query: `SELECT * { ?s ?p ?o VALUES ?s {\n${manyValues}} }`, tab: 'optimise' }, async (page) => {
  await see(page, '.diff .gap', /and [\d,]+ more lines/);
  await see(page, '#optimise button', 'Use this query');
});

scenario('a comparison is refuted, then proved, and comes back from its link', null, async (page) => {
  const left = `${prefix}SELECT ?d { ?d a :Dog FILTER EXISTS { ?d :owner [] } } # é🙂`;
  const right = `${prefix}SELECT ?d { ?d a :Dog }`;
  await see(page, '#findings .finding');
  await write(page, left);
  await openTab(page, 'Compare');
  await write(page, right, 'other');
  await see(page, '#compare h3', 'Not equivalent');
  await see(page, '.graph text', ':Dog');
  await see(page, '#compare section:has-text("Right gives 1 row") tr.differs');
  await page.locator('#relation').selectOption('contained');
  await see(page, '#compare h3', 'Left is contained in right');
  await page.getByLabel('Engine').selectOption('oxigraph');
  await press(page, 'Share');
  await see(page, '#notice', 'link');
  await visit(page.url(), async (copy) => {
    await see(copy, '#compare h3', 'Left is contained in right');
    assert.deepEqual([await textOf(copy), await textOf(copy, 'other')], [left, right]);
    assert.equal(await copy.getByLabel('Engine').inputValue(), 'oxigraph');
  });
});

scenario('a comparison names the side that does not parse', { query: 'ASK {}', other: 'ASK {\n?s ex:p 1 }', tab: 'compare' }, async (page) => {
  await see(page, '#compare .verdict', /The right side does not parse.*Line 2, column 4: the prefix/);
  await press(page, 'Swap');
  await see(page, '#compare h3', 'The left side does not parse');
});

const filtered = (condition) => `${prefix}SELECT * { ?s :low ?x ; :high ?y FILTER(${condition}) }`;
scenario('a proof that needs Z3 says where to find it', { query: filtered('?x < ?y && ?y < ?x'), other: filtered('false'), tab: 'compare' }, async (page) => {
  await see(page, '#compare .verdict', 'Z3 is needed, but only the command line has it.');
});

const federated = (property) => `${prefix}SELECT * { ?d :owner {{ who }} SERVICE :vet { ?d ${property} ?x } }`;
const templates = { query: federated(':age'), other: federated(':weight'), templates: true, tab: 'compare' };
scenario('a counterexample shows services, holes and what updates leave', templates, async (page) => {
  await see(page, '#compare section', '<http://example.org/vet>');
  await see(page, '#compare td', '{{ who }}');
  await write(page, `${prefix}DELETE WHERE { ?d :owner ?o }`);
  await write(page, `${prefix}DELETE WHERE { ?d :owner ?d }`, 'other');
  await see(page, '#compare section', /Right leaves.*:owner/s);
});

const nameless = `${prefix}SELECT ?d {\n  ?d :name "Rex" .\n  ?d :owner [] .\n}`;
scenario('dropped data tells why, and informs the editor', { query: nameless }, async (page) => {
  await see(page, '#findings', 'No findings');
  await drop(page, 'pets.ttl', pets);
  await see(page, '#data h3', 'No answers');
  await see(page, '#data .finding', '"Rex"@en');
  await see(page, '#query .inlay');
  await openTab(page, 'Findings');
  await see(page, '#findings .finding', 'language-mismatch');
  await write(page, `${prefix}ASK { ?d a :Dog ; :ow`);
  await page.keyboard.press('Control+Space');
  await see(page, '[role=option]', ':owner');
});

scenario('a chosen file may be gzipped, and a bad one gives a message', { query: 'ASK { ?s ?p ?o }' }, async (page) => {
  const choose = (name, buffer) => page.locator('#file').setInputFiles({ name, mimeType: 'text/plain', buffer });
  await see(page, '#findings .result :is(h3, .finding)');
  await choose('broken.ttl', Buffer.from('<a> <b> "'));
  await see(page, '#notice', 'The data cannot be read');
  await choose('picture.png', Buffer.from([0x89, 0x50, 0xff]));
  await see(page, '#notice', 'not text in UTF-8');
  await choose('half.ttl.gz', gzipSync(pets).subarray(0, 40));
  await see(page, '#notice', 'it is not gzip, or was cut short.');
  await choose('pets.ttl.gz', gzipSync(pets));
  await see(page, '#data h3', 'has answers');
});

scenario('data that comes before any query is no error', { query: '', tab: 'data', data: { name: 'pets.ttl', text: pets } }, async (page) => {
  await see(page, '#data h3', 'Write a query');
  await write(page, 'ASK { ?s ?p ?o }');
  await see(page, '#data h3', 'has answers');
});

const withPets = { query: 'ASK { ?mine ?p ?o }', tab: 'compare', data: { name: 'pets.ttl', text: pets } };
scenario('a dropped query file opens in the editor, and the data stays', withPets, async (page) => {
  await see(page, '#query', '?mine');
  await drop(page, 'old.rq', 'ASK {\r\n?a ?b ?c }');
  await drop(page, 'NEW.SPARQL', 'ASK { ?x ?y ?z }', 'other');
  await see(page, '#compare h3', /^Equivalent/);
  await see(page, '#query .cm-line', /^\?a \?b \?c \}/);
  await see(page, '#other', '?x ?y ?z');
  assert.equal(await page.locator('#data-name').textContent(), 'pets.ttl');
  await page.locator('#query .cm-content').press('Control+z');
  await see(page, '#query', '?mine');
});

const withHint = { query: `${prefix}SELECT * { ?d :name ?n }`, data: { name: 'pets.ttl', text: pets } };
scenario('a hint never becomes part of the query', withHint, async (page) => {
  await see(page, '#query .inlay');
  await page.locator('#query .cm-content').press('Control+a');
  // As from a phone's keyboard, or from dictation: the browser itself rearranges the lines.
  await page.keyboard.insertText(`${prefix}SELECT * { ?d :name ?n ; :owner ?o }`);
  await see(page, '#query', ':owner');
  assert.doesNotMatch(await textOf(page), /row/);
  assert.match(await page.locator('.inlay').evaluate((hint) => hint.ownerDocument.defaultView.getComputedStyle(hint, '::after').content), /row/);
});

scenario('every example gives a result, and Back returns to the work before', { query: 'ASK { ?mine ?mine ?mine }' }, async (page) => {
  await see(page, '#query', '?mine');
  const expected = {
    'Find mistakes': 'join-on-optional-variable',
    'Speed a query up': 'proved steps',
    'Is this the same query?': 'Not equivalent',
    'Prove a refactoring': 'Proved for every dataset',
    'Compare two updates': 'Left leaves',
    'See the pattern tree': 'Well-designed',
    'Why no answers?': '"Jupiter"@en',
    'A Wikidata query': '?finderLabel',
  };
  const menu = page.getByLabel('Example');
  assert.deepEqual((await menu.locator('option').allTextContents()).slice(1), Object.keys(expected));
  for (const [label, result] of Object.entries(expected)) {
    await menu.selectOption({ label });
    await see(page, '[role=tabpanel]:not([hidden]) .result:not([aria-busy])', result);
    await page.goBack();
    await see(page, '#query', '?mine');
  }
});

scenario('Back from an example returns data that is too large for a link', { query: 'ASK { ?mine ?p ?o }' }, async (page) => {
  await see(page, '#query', '?mine');
  await drop(page, 'many.ttl', `${pets}\n`.repeat(300));
  await see(page, '#data-status', 'Too large for a link');
  await page.getByLabel('Example').selectOption({ label: 'Speed a query up' });
  await see(page, '#optimise h3', 'proved steps');
  await page.goBack();
  await see(page, '#data h3', 'has answers');
  await see(page, '#data-name', 'many.ttl');
});

scenario('a bad link gives a message, and leaves a page that works', null, async (page) => {
  const links = [
    [linkOf({ query: 'ASK {}' }).slice(0, -9), 'cut short'],
    ['#hello', 'not made by this version'],
    [linkOf({ query: 7 }), 'wrong type'],
    [linkOf({ query: '', dialect: 'latin' }), 'unknown dialect'],
    [linkOf({ query: ' '.repeat(5e6) }), 'more than 4 MB'],
  ];
  for (const [link, message] of links) {
    await page.goto(address + link);
    await see(page, '#notice', message);
  }
  await page.reload();
  await see(page, '#notice', 'more than 4 MB');
  await see(page, '#findings .finding');
});

const markup = '<img src=x onerror=alert(1)><b>';
const marked = {
  engine: 'plain',
  query: `${prefix}SELECT * {\n  ?d :name "${markup}" .\n  OPTIONAL { ?d :age ?a }\n  FILTER(?a > 3)\n}`,
  other: `${prefix}SELECT * { ?d :name "${markup}" }`,
  data: { name: `${markup}.ttl`, text: `${prefix}:rex :name "${markup}"@en ; :age 4 .` },
};
scenario('markup stays text', marked, async (page) => {
  for (const tab of ['Findings', 'Optimise', 'Compare', 'Tree', 'Data']) {
    await openTab(page, tab);
    await see(page, '[role=tabpanel]:not([hidden]) .result:not([aria-busy])', markup);
  }
  await see(page, '#data-name', markup);
  assert.equal(await page.locator('img:not(.cm-widgetBuffer), b, [onerror]').count(), 0);
});

scenario('the keyboard leaves the editor, and moves among the tabs', null, async (page) => {
  await see(page, '#findings .finding');
  await page.locator('#query .cm-content').focus();
  for (const key of ['Tab', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await see(page, '[role=tab][aria-selected=true]:focus', 'Tree');
  await page.keyboard.press('Tab');
  await see(page, '#tree:focus');
});

scenario('the list of findings in the editor has room for several', null, async (page) => {
  await see(page, '#findings .fix');
  await page.locator('#query .cm-content').press('Control+Shift+M');
  const list = await page.locator('.cm-panel-lint ul').boundingBox();
  const second = await page.locator('.cm-panel-lint li').nth(1).boundingBox();
  assert.ok(second.y + second.height <= list.y + list.height);
});

const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
scenario(
  'nothing is wider than a phone',
  marked,
  async (page) => {
    for (const tab of ['Findings', 'Optimise', 'Compare', 'Tree', 'Data']) {
      await openTab(page, tab);
      await see(page, '[role=tabpanel]:not([hidden]) .result:not([aria-busy])', markup);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
  },
  phone,
);

const longLine = `ASK { ?s ?p ?o FILTER(?o IN (${'<http://example.org/a/long/name>, '.repeat(8)}1)) }`;
scenario('a long line wraps', { query: longLine }, async (page) => {
  await see(page, '#query .token-keyword');
  assert.equal(await page.locator('#query .cm-scroller').evaluate((box) => box.scrollWidth - box.clientWidth), 0);
});

const manyVariables = Array.from({ length: 40 }, (_, index) => `?variable${index}`).join(' ');
scenario('a variable stays on one line', { query: `ASK { VALUES (${manyVariables}) {} }` }, async (page) => {
  await see(page, '#query .token-variable');
  const heights = await page.locator('#query .token-variable').evaluateAll((tokens) => tokens.map((token) => token.getBoundingClientRect().height));
  assert.ok(Math.max(...heights) < 1.5 * Math.min(...heights));
});

test('from a server it works too, and may not even ask that server', async (t) => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader('content-type', 'text/html').end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close());
  await visit(`http://127.0.0.1:${server.address().port}/`, async (page) => {
    await see(page, '#findings .finding');
    page.context().removeAllListeners('console');
    await assert.rejects(page.evaluate(() => fetch('/more')));
  });
  assert.deepEqual(asked, ['/']);
});
