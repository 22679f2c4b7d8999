// Replays the verdicts of `compare` on Oxigraph: each proof is attacked with random data, and each witness must show
// its difference. SEED is the first seed, and COUNT the number of pairs of each kind.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { program } from './lsp-client.mjs';
import { ENDPOINTS, Generator, PROLOGUE } from './verdicts/generate.mjs';
import { datasetAfter, quadsOf, queriesRelate, updatesRelate } from './verdicts/replay.mjs';

const SEED = Number(process.env.SEED ?? 0);
const COUNT = Number(process.env.COUNT ?? 40);
const ATTACKS = 25;
/** The share of all questions that must be proved, and the share that must be refuted. */
const FLOOR = 0.1;

/** Equal texts are left out, as they would reach the floor of proofs for nothing. */
function questionsOf(kind) {
  const questions = [];
  for (let seed = SEED; seed < SEED + COUNT; ++seed) {
    const random = new Generator(seed);
    let texts;
    do texts = random[kind]().map((text) => PROLOGUE + text);
    while (texts[0] === texts[1]);
    const ask = (relation, [left, right]) => questions.push({ id: seed, op: 'compare', relation, left, right, templates: kind === 'templates' });
    ask('equivalent', texts);
    ask('contained', texts);
    ask('contained', texts.toReversed());
    if (kind !== 'updates') ask('subsumed', random.pick(texts, texts.toReversed()));
  }
  return questions;
}

function repliesTo(questions) {
  const input = questions.map((question) => `${JSON.stringify(question)}\n`).join('');
  const output = execFileSync(program, ['batch', '--no-config'], { input, encoding: 'utf8', maxBuffer: 1 << 30 });
  return output.trim().split('\n').map((line) => JSON.parse(line));
}

function attack(question, relate) {
  const random = new Generator(question.id);
  for (let round = 0; round < ATTACKS; ++round) {
    const world = { witness: random.dataset() };
    if (question.left.includes('SERVICE')) world.services = Object.fromEntries(ENDPOINTS.map((endpoint) => [endpoint, random.dataset()]));
    if (question.templates) world.values = random.values([question.left, question.right]);
    assert.ok(relate(question, world), `the proof fails on ${JSON.stringify(world)}`);
  }
}

function replay(question, reply, relate) {
  assert.ok(!relate(question, reply), 'the witness shows no difference');
  if (relate === updatesRelate)
    for (const side of ['left', 'right'])
      assert.equal(String(quadsOf(reply[`${side}Result`])), String(datasetAfter(question[side], reply)), `the ${side} leaves another dataset`);
}

for (const kind of ['updates', 'services', 'templates', 'datasetClauses', 'limits'])
  test(`Oxigraph bears out the verdicts on ${kind}`, (context) => {
    const relate = kind === 'updates' ? updatesRelate : queriesRelate;
    const questions = questionsOf(kind);
    const replies = repliesTo(questions);
    const tally = { holds: 0, refuted: 0, unknown: 0 };
    const faults = [];
    for (const [index, question] of questions.entries()) {
      const reply = replies[index];
      try {
        assert.ok(reply.verdict, 'there is no verdict');
        ++tally[reply.verdict];
        if (reply.verdict === 'holds') attack(question, relate);
        if (reply.verdict === 'refuted') replay(question, reply, relate);
      } catch (error) {
        faults.push(`seed ${question.id}: ${error.message}\n${JSON.stringify(question)}\n${JSON.stringify(reply)}`);
      }
    }
    context.diagnostic(`${kind}: ${JSON.stringify(tally)}`);
    assert.ok(!faults.length, `${faults.length} faults\n\n${faults.join('\n\n')}`);
    assert.ok(Math.min(tally.holds, tally.refuted) >= FLOOR * questions.length, `too few verdicts: ${JSON.stringify(tally)}`);
  });
