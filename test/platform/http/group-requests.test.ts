import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { groupRequests } from '../../../src/platform/http/group-requests.ts';
import { defer } from '../../support/cleanup.ts';

it('reads the requests that arrive together before it handles any, and keeps their order', async () => {
  const steps = [];
  const server = createServer(async (request, response) => {
    steps.push(`handle ${request.url}`);
    response.end(`<${await text(request)}>`);
  });
  groupRequests(server);
  server.on('request', ({ url }) => steps.push(`read ${url}`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => void server.close());

  const post = (name, connection) =>
    `POST /${name} HTTP/1.1\r\nHost: a\r\nConnection: ${connection}\r\nContent-Length: 1\r\n\r\n${name}`;
  function send(requests) {
    const socket = connect(server.address().port, '127.0.0.1');
    socket.write(requests);
    return text(socket);
  }

  const together = await send(post('a', 'keep-alive') + post('b', 'close'));
  const later = await send(post('c', 'close'));
  expect((together + later).match(/<.>/g)).toEqual(['<a>', '<b>', '<c>']);
  expect(steps).toEqual(['read /a', 'read /b', 'handle /a', 'handle /b', 'read /c', 'handle /c']);
});
