import { openApp } from '../../src/app.ts';
import { parseConfig } from '../../src/config.ts';
import { Renderer } from '../../src/content/renderer.ts';
import { OPERATOR } from '../../src/domain/actor.ts';
import { toGlobalId } from '../../src/domain/global-id.ts';
import { serve } from '../../src/server.ts';
import { defer } from './cleanup.ts';
import { clientOf } from './client.ts';
import { testClock } from './clock.ts';
import { connectTo, createDatabase } from './database.ts';

let accounts = 0;

/** A rendering thread takes longer to start than a server, so blogs that render alike share threads. */
const renderers = new Map();

function sharedRenderer({ version, settings }) {
  if (!renderers.has(version)) renderers.set(version, new Renderer(settings));
  return renderers.get(version);
}

/**
 * Starts a server in this process, with real HTTP and a new database. Pass another blog's
 * `DATABASE_URL` or `clock` to share it. Rate limits are off unless a test turns them on.
 */
export async function startBlog(settings = {}, { clock = testClock() } = {}) {
  const databaseUrl = settings.DATABASE_URL ?? (await createDatabase());
  const config = parseConfig({
    ...{ PORT: 0, LOG_LEVEL: 'error', RATE_LIMIT: false, SITE_URL: 'https://blog.example' },
    ...settings,
    DATABASE_URL: databaseUrl,
  });
  const app = await openApp(config, 'server', { clock });
  const renderer = sharedRenderer(app.renderer);
  app.renderer.post = (source) => renderer.post(source);
  app.renderer.comment = (source) => renderer.comment(source);
  const { url, stop } = await serve(app);
  defer(stop);

  /** Creates an author, and returns a client with their API token, `id`, `slug` and `email`. */
  async function as(role, { name = `${role} ${++accounts}`, password = undefined } = {}) {
    const email = `account${++accounts}@example.com`;
    const { auth, authors } = app.services;
    const { id, slug } = await authors.create(OPERATOR, { name, email, role, password });
    const actor = await auth.impersonate(email);
    const { token } = await auth.createApiToken(actor, { name: 'Test', readOnly: false });
    return { ...clientOf(url, token), id: toGlobalId('Author', id), name, slug, email };
  }

  return {
    ...{ app, clock, url, databaseUrl, stop, as },
    origin: new URL(url).origin,
    sql: connectTo(databaseUrl),
    guest: clientOf(url),
    withToken: (token) => clientOf(url, token),
  };
}
