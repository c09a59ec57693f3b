import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { defer } from './cleanup.ts';
import { until } from './sockets.ts';

const SECRET = `whsec_${Buffer.from('a secret of exactly thirty-two b').toString('base64')}`;

/** A webhook receiver on loopback. Replace `answer` to change what it does with a request. */
export async function startReceiver(answer = (response) => response.end()) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { headers, url: path } = request;
    requests.push({ headers, path, id: headers['webhook-id'], body: await text(request) });
    receiver.answer(response, requests.length);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => server.close().closeAllConnections());

  const receiver = {
    url: `http://127.0.0.1:${server.address().port}/hook`,
    requests,
    answer,
    /** Waits for `count` requests, and returns all payloads. Throws if a signature is wrong. */
    async take(count) {
      await until(() => requests.length >= count);
      return requests.map(({ body, headers }) => new Webhook(SECRET).verify(body, headers));
    },
  };
  return receiver;
}

export const hang = () => {};
export const accept = (response) => response.end();
export const refuse = (response) => response.writeHead(500).end();

export function sendingTo(...receivers) {
  return { WEBHOOK_URLS: receivers.map(({ url }) => url).join(), WEBHOOK_SECRET: SECRET };
}
