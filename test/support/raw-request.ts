import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/** Sends any path, method and Host, which `fetch` would reject or normalize. Reads no response body. */
export async function openRequest(origin, { body = undefined, ...options }) {
  const sent = request(origin, { agent: false, ...options }).on('error', () => {});
  const [response] = await once(sent.end(body), 'response');
  return response;
}

export async function rawRequest(origin, options) {
  const response = await openRequest(origin, options);
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}
