import { ok } from 'node:assert';
import { startServer } from '../../../dist/index.js';

/** An input is a request for a connection named `list`, which may be nested in `owner`. */
export async function open({ databaseUrl, token }) {
  const { url } = await startServer({
    ...{ DATABASE_URL: databaseUrl, PORT: 0, HOST: '127.0.0.1' },
    ...{ CACHE_URL: 'none', RATE_LIMIT: false, LOG_LEVEL: 'error' },
  });
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  return async (request) => {
    const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(request) });
    const { data, errors: [error] = [] } = await response.json();
    if (error) {
      ok(error.extensions.code === 'BAD_USER_INPUT', `${error.extensions.code}: ${error.message}`);
      return { outcome: 'refused', message: error.message };
    }
    const { edges } = (data.owner ?? data).list;
    return { outcome: edges.length > 0 ? 'rows' : 'no rows', edges };
  };
}
