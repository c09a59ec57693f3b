// The process in which a target runs. It sends one message when ready, and one for each input.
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

process.on('message', async (input) => {
  const start = process.cpuUsage();
  const answer = await answerTo(input);
  const cpuMs = Math.round(process.cpuUsage(start).user / 1000);
  process.send({ ...answer, cpuMs, peakMb: process.resourceUsage().maxRSS / 1024 });
});
process.on('disconnect', () => process.exit());
process.send({});
