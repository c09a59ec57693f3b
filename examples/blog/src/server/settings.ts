const { env } = process;

export const HOST = env.HOST || '127.0.0.1';
export const PORT = Number(env.PORT || 5173);

/** Where this server reaches Inkgraph. */
export const GRAPHQL_URL = env.GRAPHQL_URL || 'http://127.0.0.1:4000/graphql';

/** The addresses or ranges of the proxies in front of this server, with commas between them. */
export const TRUST_PROXY = env.TRUST_PROXY && env.TRUST_PROXY !== 'false' ? env.TRUST_PROXY : false;

if (!Number.isInteger(PORT) || PORT < 0 || PORT > 65_535) {
  throw new Error('PORT must be a whole number from 0 to 65535.');
}
if (!/^https?:$/.test(URL.parse(GRAPHQL_URL)?.protocol ?? '')) {
  throw new Error('GRAPHQL_URL must be an address such as http://127.0.0.1:4000/graphql.');
}
