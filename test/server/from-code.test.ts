import { expect, it } from 'vitest';
import { startServer } from '../../src/index.ts';
import { defer } from '../support/cleanup.ts';
import { createDatabase } from '../support/database.ts';

function collectWarnings() {
  const messages = [];
  const collect = ({ code, message }) => code?.startsWith('INKGRAPH') && messages.push(message);
  process.on('warning', collect);
  defer(() => process.off('warning', collect));
  return messages;
}

async function start(settings) {
  const server = await startServer({ ...settings, PORT: 0, DATABASE_URL: await createDatabase() });
  defer(server.stop);
}

it('startServer warns of each unknown setting and names the nearest, without the value', async () => {
  const warnings = collectWarnings();
  await start({ SITE_TITEL: 'Tides', webhookSecret: 'hunter2', SITE_LANGUAGE: 'en' });

  expect(warnings).toEqual([
    'Inkgraph has no setting SITE_TITEL, and ignores it. The nearest is SITE_TITLE.',
    'Inkgraph has no setting webhookSecret, and ignores it. The nearest is WEBHOOK_SECRET.',
  ]);
});

it('startServer accepts the whole environment without a warning', async () => {
  const warnings = collectWarnings();
  await start(process.env);

  expect(warnings).toEqual([]);
});
