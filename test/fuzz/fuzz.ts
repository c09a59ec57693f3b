import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect } from 'vitest';
import { CappedTarget } from './capped-target.ts';

const SECONDS = Number(process.env.FUZZ_SECONDS || 0);
const SEED = Number(process.env.FUZZ_SEED || (SECONDS ? Date.now() % 1e9 : 1));
if (!(SECONDS >= 0) || !Number.isInteger(SEED)) {
  throw new Error('FUZZ_SECONDS must be a number of seconds, and FUZZ_SEED a whole number.');
}

/** Options for a fuzz test. Each input has its own time limit, so the test needs no timeout. */
export const UNTIMED = { timeout: 0 };

/**
 * Runs `count` of the `inputs` on a target, or as many as fit into FUZZ_SECONDS. Fails if an input
 * is neither read nor refused with a clear message, or if `check(answer, input)` throws. Also fails
 * if an outcome is rarer than its entry in `shares`, since inputs with one outcome test little.
 */
export async function fuzz(name, options) {
  const { faults, outcomes, tried, slowestMs } = await findFaults(name, options);
  if (SECONDS)
    console.log(`${tried} inputs with FUZZ_SEED=${SEED}, the slowest ${slowestMs} ms:`, outcomes);
  if (faults.length > 0) expect.fail(faults.map((fault) => describe(name, fault)).join('\n\n'));
  for (const [outcome, share] of Object.entries(options.shares)) {
    expect((outcomes[outcome] ?? 0) / tried, `the share of "${outcome}"`).toBeGreaterThan(share);
  }
}

/** Continues after a fault, and keeps the shortest input for each kind of fault. */
async function findFaults(name, { inputs, count, settings, check = () => {} }) {
  const target = new CappedTarget(name, settings);
  const deadline = Date.now() + SECONDS * 1000;
  const faults = new Map();
  const outcomes = {};
  let tried = 0;
  let slowestMs = 0;
  try {
    for (const input of streamOf(inputs)) {
      if (SECONDS ? Date.now() > deadline : tried === count) break;
      tried++;
      const answer = await target.run(input);
      slowestMs = Math.max(slowestMs, answer.cpuMs ?? 0);
      const fault = answer.fault ?? (await failureOf(answer, input, check));
      if (!fault) {
        outcomes[answer.outcome] = (outcomes[answer.outcome] ?? 0) + 1;
        continue;
      }
      const json = JSON.stringify(input);
      const kind = fault.split('\n')[0].slice(0, 60);
      if (json.length < (faults.get(kind)?.json.length ?? Infinity)) {
        faults.set(kind, { fault, input, json, number: tried });
      }
    }
  } finally {
    await target.close();
  }
  return { faults: [...faults.values()], outcomes, tried, slowestMs };
}

/** A seed always gives the same inputs in the same order, however long the run. */
function streamOf(inputs) {
  return fc.sample(fc.infiniteStream(fc.noBias(inputs)), { seed: SEED, numRuns: 1 })[0];
}

async function failureOf(answer, input, check) {
  if (answer.outcome === 'refused' && !isClear(answer.message)) {
    return `The refusal is not one short sentence.\n${answer.message.slice(0, 1_000)}`;
  }
  try {
    await check(answer, input);
  } catch (error) {
    return error.message;
  }
}

function isClear(message) {
  return /^.{10,500}\.$/.test(message) && !/\bundefined\b|\[object |\bNaN\b/.test(message);
}

function describe(name, { fault, input, json, number }) {
  const path = join(mkdtempSync(join(tmpdir(), 'inkgraph-fuzz-')), `${name}.json`);
  writeFileSync(path, json);
  return [
    `Input ${number} with FUZZ_SEED=${SEED}: ${fault.slice(0, 1_000)}`,
    inspect(input, { depth: 4, maxStringLength: 500, maxArrayLength: 20, breakLength: Infinity }),
    `The whole input is in ${path}.`,
  ].join('\n');
}
