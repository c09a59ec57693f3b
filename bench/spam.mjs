// Measures the spam filter on labelled comments. Each CSV file holds the comments of one post, in
// the columns CONTENT and CLASS (1 for spam, 0 for honest). Each post is judged by a filter that
// was trained only on the other posts.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { MIN_EXAMPLES, train } from '../dist/modules/spam/classifier.js';
import { extractFeatures } from '../dist/modules/spam/features.js';

const USAGE =
  'Usage: npm run build && node bench/spam.mjs [--examples 1000] [--rounds 5] POST.csv POST.csv...';

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readComments(file) {
  return parse(readFileSync(file), { columns: true, bom: true }).map(({ CONTENT, CLASS }) => {
    if (CONTENT === undefined || !['0', '1'].includes(CLASS)) {
      fail(`Each row of ${file} needs a CONTENT, and a CLASS of 0 or 1.`);
    }
    const sample = { content: CONTENT, website: null };
    return { sample, isSpam: CLASS === '1', features: extractFeatures(sample) };
  });
}

/** A random sample that differs between rounds, but is the same on every run. */
function draw(comments, count, round) {
  return comments
    .map((comment, i) => [createHash('sha256').update(`${round} ${i}`).digest(), comment])
    .sort(([a], [b]) => a.compare(b))
    .slice(0, count)
    .map(([, comment]) => comment);
}

/** A filter that has too few examples holds nothing, as in the server. */
async function measure(examples, comments) {
  const started = performance.now();
  const classifier = await train(examples);
  const trainMs = performance.now() - started;
  const results = comments.map(({ sample, isSpam }) => {
    const started = performance.now();
    const isHeld = Boolean(classifier?.judge(sample));
    return { isSpam, isHeld, ms: performance.now() - started };
  });
  return { isTrained: classifier !== null, trainMs, results };
}

function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
}

function summarize(runs) {
  const results = runs.flatMap((run) => run.results);
  const trainTimes = runs.map((run) => run.trainMs);
  const judgeTimes = results.map((result) => result.ms);
  function percentHeld(isSpam) {
    const kind = results.filter((result) => result.isSpam === isSpam);
    return +((100 * kind.filter((result) => result.isHeld).length) / kind.length).toFixed(1);
  }
  return {
    'spam stopped %': percentHeld(true),
    'honest held %': percentHeld(false),
    'train ms': Math.round(percentile(trainTimes, 0.5)),
    'judge ms': +percentile(judgeTimes, 0.5).toFixed(3),
    'judge ms, p99': +percentile(judgeTimes, 0.99).toFixed(3),
  };
}

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    examples: { type: 'string', default: '1000' },
    rounds: { type: 'string', default: '5' },
  },
});
const [count, rounds] = [Number(values.examples), Number(values.rounds)];
if (files.length < 2 || !(count >= 1) || !(rounds >= 1)) fail(USAGE);

const posts = files.map(readComments);
const table = {};
const allRuns = [];
for (const [i, comments] of posts.entries()) {
  if (comments.length === 0) fail(`${files[i]} has no comments.`);
  const others = posts.toSpliced(i, 1).flat();
  if (others.length < count) console.log(`${files[i]}: the others have ${others.length} comments.`);
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    runs.push(await measure(draw(others, count, round), comments));
  }
  table[`${i + 1}. ${basename(files[i], '.csv')}`] = summarize(runs);
  allRuns.push(...runs);
}
console.table({ ...table, all: summarize(allRuns) });

const untrained = allRuns.filter((run) => !run.isTrained).length;
if (untrained > 0) {
  console.log(
    `${untrained} of ${allRuns.length} runs drew under ${MIN_EXAMPLES} of one kind, and held nothing.`,
  );
}
