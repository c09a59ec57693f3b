// The upper bound for serving an upload: it sends the bytes of one file, whatever is asked for.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const bytes = readFileSync(process.argv[2]);
const server = createServer((_request, response) =>
  response
    .writeHead(200, { 'content-type': 'image/webp', 'content-length': bytes.length })
    .end(bytes),
).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
