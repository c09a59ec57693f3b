import { createServer } from 'node:http';

/** Serves `answers[operationName](variables)`, a JSON string or buffer, with no GraphQL at all. */
export function servePlain(answers) {
  createServer((request, response) => {
    let body = '';
    request
      .on('data', (chunk) => (body += chunk))
      .on('end', async () => {
        const { operationName, variables } = JSON.parse(body);
        const answer = (await answers[operationName]?.(variables)) ?? '{}';
        response
          .writeHead(200, {
            'content-type': 'application/json',
            'content-length': Buffer.byteLength(answer),
          })
          .end(answer);
      });
  }).listen(Number(process.env.PORT), '127.0.0.1');
}
