const graphql = (query) => ({ method: 'POST', path: '/graphql', json: { query } });

/** A request for each documented route, and for each error code that one request can cause. */
export const REQUESTS = [
  ...[
    ...['/', '/graphql?query={__typename}', '/graphiql', '/schema.graphql'],
    ...['/feed.xml', '/atom.xml', '/feed.json', '/sitemap.xml'],
    ...['/admin', '/admin/setup', '/admin/password', '/healthz', '/readyz', '/metrics'],
    ...['/mail/confirm', '/mail/unsubscribe'],
  ].map((path) => ({ path })),
  { path: '/metrics', as: 'admin' },
  { method: 'POST', path: '/media', json: {} },
  { method: 'POST', path: '/media?name=a.json', json: {}, as: 'admin' },
  graphql('{ __typename }'),
  graphql('{'),
  graphql('{ noSuchField }'),
  graphql('query A { __typename } query B { __typename }'),
  graphql('{ posts(first: -1) { totalCount } }'),
  { ...graphql('{ viewer { id } }'), as: 'unknown' },
  { method: 'POST', path: '/graphql', json: {} },
  {
    method: 'POST',
    path: '/graphql',
    json: { extensions: { persistedQuery: { version: 1, sha256Hash: '0'.repeat(64) } } },
  },
];

/** Returns the parts of the response that a program relies on. */
export async function sendRequest(origin, adminToken, { method, path, json, as }) {
  const token = { admin: adminToken, unknown: 'ink_unknown' }[as];
  const response = await fetch(origin + path, {
    method,
    redirect: 'manual',
    body: JSON.stringify(json),
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
  });
  const type = response.headers.get('content-type')?.split(';')[0];
  const body = await response.text();
  const code = type?.endsWith('json') ? JSON.parse(body).errors?.[0].extensions.code : undefined;
  return { status: response.status, type, code };
}
