// The process in which a target runs. It sends one message when ready, and one for each input.
import { readFileSync } from 'node:fs';
import { ExplainedError } from '../../dist/domain/errors.js';

const [name, settings] = process.argv.slice(2);
const { open } = await import(`./targets/${name}.js`);
const run = await open(JSON.parse(settings));

async function answerTo(input) {
  try {
    return await run(input);
  } catch (error) {
    if (error instanceof ExplainedError) return { outcome: 'refused', message: error.message };
    return { fault: error.stack };
  }
}

/** On Linux, `maxRSS` starts at the size of the parent process, so it would count the test worker. */
function peakMemoryKb() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

process.on('message', async (input) => {
  const start = process.cpuUsage();
  const answer = await answerTo(input);
  const cpuMs = Math.round(process.cpuUsage(start).user / 1000);
  process.send({ ...answer, cpuMs, peakMb: peakMemoryKb() / 1024 });
});
process.on('disconnect', () => process.exit());
process.send({});
