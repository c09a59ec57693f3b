import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { openRequest } from './raw-request.ts';

const DECODERS = { br: brotliDecompressSync, gzip: gunzipSync };

/** Sends a request with this `Accept-Encoding`, if any. `bytes` counts the body before decoding. */
export async function encodedRequest({ origin }, accepted, options) {
  const headers = { ...options.headers, ...(accepted && { 'accept-encoding': accepted }) };
  const response = await openRequest(origin, { ...options, headers });
  const body = await buffer(response);
  const encoding = response.headers['content-encoding'];
  const text = String(encoding && body.length > 0 ? DECODERS[encoding](body) : body);
  const { statusCode: status } = response;
  return { status, headers: response.headers, encoding, bytes: body.length, text };
}

export const getOf = (query) => ({ path: `/graphql?${new URLSearchParams({ query })}` });

export const postOf = (query, { token = undefined, variables = undefined } = {}) => ({
  ...{ path: '/graphql', method: 'POST', body: JSON.stringify({ query, variables }) },
  headers: {
    'content-type': 'application/json',
    ...(token && { authorization: `Bearer ${token}` }),
  },
});
