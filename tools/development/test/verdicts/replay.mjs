// What Oxigraph makes of a text in a world: `witness`, `services` and `values`, as in a reply of `batch`.
import oxigraph from 'oxigraph';
import { PROLOGUE } from './generate.mjs';

/**
 * Only strings leave a store, and it is freed at once: left to the collector, its objects slow WebAssembly to a crawl.
 * Blank nodes become IRIs, so that two stores agree on them; no generated text can tell.
 */
function withStore(trig, use) {
  const store = new oxigraph.Store();
  try {
    store.load((trig ?? '').replace(/(?<!\S)_:(\w+)/g, '<urn:blank:$1>'), { format: 'application/trig' });
    return use(store);
  } finally {
    store.free();
  }
}

const quadsIn = (store) => store.dump({ format: 'application/n-quads' }).split('\n').filter(Boolean).sort();
export const quadsOf = (trig) => withStore(trig, quadsIn);

/** The variables and the rows, written as in SPARQL; an unbound cell is empty. */
function select(store, query) {
  const lines = store.query(query, { results_format: 'tsv' }).split('\n').slice(0, -1);
  const [names, ...rows] = lines.map((line) => (line ? line.split('\t') : []));
  return { names, rows };
}

function asValues({ names, rows }) {
  const cells = rows.map((row) => `(${names.map((_, column) => row[column] || 'UNDEF').join(' ')})`);
  return `{ VALUES (${names.join(' ')}) { ${cells.join(' ')} } }`;
}

function fill(text, values = {}) {
  const longestFirst = Object.keys(values).sort((a, b) => b.length - a.length);
  return longestFirst.reduce((filled, hole) => filled.replaceAll(hole, () => values[hole]), text);
}

/**
 * Oxigraph's WebAssembly build has no HTTP client, so this does what the standard defines SERVICE to do: it asks a
 * second store, with the endpoint's dataset, for the pattern alone, and puts the answers in its place as VALUES.
 */
function federate(text, services = {}) {
  const ask = (_, endpoint, pattern) => withStore(services[endpoint], (store) => asValues(select(store, `${PROLOGUE}SELECT * { ${pattern} }`)));
  return text.replace(/SERVICE <(.*?)> { #begin\n(.*?) #end\n}/gs, ask);
}

/** Each answer is a sorted list of bindings. */
function answersOf(text, world) {
  const query = federate(fill(text, world.values), world.services);
  const { names, rows } = withStore(world.witness, (store) => select(store, query));
  return rows.map((row) => row.flatMap((term, column) => (term ? [`${names[column]}=${term}`] : [])).sort());
}

/**
 * The standard makes all deletions of an operation before any insertion, but Oxigraph takes turns, answer by answer.
 * So an operation with both is applied as two, on the same answers.
 */
function apply(store, operation) {
  const parts = operation.match(/^(?:WITH (\S+) )?(DELETE {.*}) (INSERT {.*}) (?:USING (\S+) )?WHERE (.*)$/s);
  if (!parts) return store.update(PROLOGUE + operation);
  const [, scope, deletion, insertion, using, where] = parts;
  const from = using ? `FROM ${using}` : scope && `FROM ${scope} FROM NAMED :g FROM NAMED :h`;
  const answers = asValues(select(store, `${PROLOGUE}SELECT * ${from ?? ''} ${where}`));
  for (const clause of [deletion, insertion]) store.update(`${PROLOGUE}${scope ? `WITH ${scope}` : ''} ${clause} WHERE ${answers}`);
}

export function datasetAfter(text, world) {
  return withStore(world.witness, (store) => {
    for (const operation of text.slice(PROLOGUE.length).split(' ;\n')) apply(store, operation);
    return quadsIn(store);
  });
}

const isSubset = (some, all) => some.every((item) => all.includes(item));

export function queriesRelate({ left, right, relation }, world) {
  const answers = [answersOf(left, world), answersOf(right, world)];
  if (relation === 'subsumed') return answers[0].every((part) => answers[1].some((whole) => isSubset(part, whole)));
  const rows = answers.map((all) => all.map((answer) => `(${answer})`));
  if (relation === 'contained') return isSubset(...rows);
  if (!left.includes('ORDER BY')) rows.forEach((all) => all.sort());
  return String(rows[0]) === String(rows[1]);
}

/** One update is contained in another if the other makes each of its net deletions and insertions. */
export function updatesRelate({ left, right, relation }, world) {
  const before = quadsOf(world.witness);
  const [ours, theirs] = [left, right].map((text) => {
    const after = datasetAfter(text, world);
    return [...before.filter((quad) => !after.includes(quad)), ...after.filter((quad) => !before.includes(quad))];
  });
  return isSubset(ours, theirs) && (relation === 'contained' || isSubset(theirs, ours));
}
