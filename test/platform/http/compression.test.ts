import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../src/domain/limits.ts';
import { FIELDS_WITHOUT_SECRETS } from '../../../src/fields-without-secrets.ts';
import { FeedRepository } from '../../../src/modules/feeds/feed-repository.ts';
import { SecretFields } from '../../../src/platform/graphql/secret-fields.ts';
import { Compressor } from '../../../src/platform/system/compressor.ts';
import { createSchema } from '../../../src/schema.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { encodedRequest, getOf, postOf } from '../../support/encoded-request.ts';
import { isHit } from '../../support/observe.ts';
import { connectSocket, until } from '../../support/sockets.ts';
import { spyOn } from '../../support/spy-on.ts';

const blog = await startBlog({ CORS_ORIGINS: 'https://a.example', LOG_LEVEL: 'silent' });
const admin = await blog.as('ADMIN');
const { token } = admin;
const content = 'Café ☕ and words. '.repeat(2_000);
const post = await admin.createPost({ content, title: 'long '.repeat(40) });
for (let count = 0; count < 8; count++) await admin.createPost({ title: 'long '.repeat(40) });

const send = (accepted, options) => encodedRequest(blog, accepted, options);
const rawGet = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\nAccept-Encoding: br\r\n\r\n`;
const LARGE = `post(id: "${post.id}") { id content }`;

describe.each([
  ['an answer', getOf(`{ ${LARGE} }`)],
  [
    'a signed-in answer',
    { ...getOf(`{ ${LARGE} }`), headers: { authorization: `Bearer ${token}` } },
  ],
  ['a feed', { path: '/feed.xml' }],
  ['the sitemap', { path: '/sitemap.xml' }],
  ["the admin's file", { path: '/admin/assets/licenses.txt' }],
  ["GraphiQL's file", { path: '/graphiql/main.css' }],
  ['the schema', { path: '/schema.graphql' }],
])('%s', (_, options) => {
  it('has the same text in every encoding, and says what it varies by', async () => {
    const plain = await send(undefined, options);
    expect(plain).toMatchObject({ status: 200, encoding: undefined });
    expect(plain.headers.vary).toMatch(/Origin, Accept-Encoding$/);
    const { vary, etag, 'content-type': type } = plain.headers;
    for (const encoding of ['br', 'gzip']) {
      const answer = await send(encoding, options);
      const headers = { vary, etag: `W/${etag}`, 'content-type': type };
      expect(answer).toMatchObject({ encoding, headers, text: plain.text });
      expect(answer.bytes).toBeLessThan(plain.bytes / 2);
    }
  });

  it('gives 304 to the ETag of any encoding, with the headers of its own', async () => {
    const answers = [await send(undefined, options), await send('br', options)];
    for (const {
      encoding,
      headers: { etag, vary },
    } of answers) {
      for (const stored of answers) {
        const headers = { ...options.headers, 'if-none-match': stored.headers.etag };
        const answer = await send(encoding, { ...options, headers });
        expect(answer).toMatchObject({ status: 304, encoding: undefined, headers: { etag, vary } });
      }
    }
  });

  it('answers HEAD with the headers of GET', async () => {
    const { headers } = await send('br', options);
    const head = await send('br', { ...options, method: 'HEAD' });
    expect(head.bytes).toBe(0);
    for (const name of ['content-encoding', 'content-length', 'etag', 'vary']) {
      expect(head.headers[name], name).toBe(headers[name]);
    }
  });
});

describe('compression', () => {
  it('leaves out a small answer and a small feed', async () => {
    const empty = await startBlog();
    for (const options of [getOf('{ site { title } }'), { path: '/feed.xml' }]) {
      const answer = await encodedRequest(empty, 'br', options);
      expect(answer).toMatchObject({ status: 200, encoding: undefined });
      expect(answer.text).toContain('title');
    }
  });

  it('covers a signed-in POST, a preview and a mutation that select no secret', async () => {
    const preview = await admin.must('createPreviewToken', { postId: post.id }, 'token');
    const requests = [
      postOf(`{ ${LARGE} }`, { token }),
      postOf(`{ post(previewToken: "${preview.token}") { content } }`),
      postOf(`mutation { publishPost(id: "${post.id}") { post { content } } }`, { token }),
    ];
    for (const options of requests) {
      expect(await send('br', options)).toMatchObject({
        encoding: 'br',
        headers: { vary: 'Origin, Accept-Encoding' },
        text: expect.stringContaining('Café ☕'),
      });
    }
  });

  it('gives way to plain bytes while the compressor is busy, and is used again later', async () => {
    const requests = [
      getOf(`{ busy: ${LARGE} }`),
      { path: '/graphiql/licenses.txt' },
      { path: '/atom.xml' },
    ];
    const compress = spyOn(Compressor.prototype, 'compress');
    spyOn(Compressor.prototype, 'compressStream').mockReturnValueOnce(null);
    compress.mockResolvedValueOnce(null).mockResolvedValueOnce(null);
    for (const options of requests) {
      expect(await send('br', options)).toMatchObject({ status: 200, encoding: undefined });
    }
    for (const options of requests) expect((await send('br', options)).encoding).toBe('br');
  });

  it("is done once for the admin's file, however many ask at once", async () => {
    const fresh = await startBlog();
    const compress = spyOn(Compressor.prototype, 'compress');
    const ask = () => encodedRequest(fresh, 'br', { path: '/admin/assets/licenses.txt' });
    await Promise.all(Array.from({ length: 10 }, ask));
    await ask();
    expect(compress).toHaveBeenCalledOnce();
  });

  it('goes on after more feeds than can be compressed at once', async () => {
    for (let count = 0; count < 34; count++)
      await send('br', { path: '/sitemap.xml', method: 'HEAD' });
    expect((await send('br', { path: '/sitemap.xml' })).encoding).toBe('br');
  });

  it('goes on while one client has many feeds waiting for its socket', async () => {
    // The first answer never ends, so those behind it never get the socket.
    spyOn(FeedRepository.prototype, 'publishedHtml').mockReturnValueOnce(new Promise(() => {}));
    const sent = spyOn(Readable, 'from');
    const socket = connect(new URL(blog.origin).port, '127.0.0.1');
    defer(() => socket.destroy());
    socket.write(rawGet('/feed.xml') + rawGet('/sitemap.xml').repeat(LIMITS.compressingStreams));
    await until(() => sent.mock.calls.length >= LIMITS.compressingStreams);
    expect((await send('br', { path: '/sitemap.xml' })).encoding).toBe('br');
  });

  it('goes on after many clients have left before their feeds began', async () => {
    const { publishedHtml } = FeedRepository.prototype;
    const read = spyOn(FeedRepository.prototype, 'publishedHtml');
    const sent = spyOn(Readable, 'from');
    for (let count = 1; count <= LIMITS.compressingStreams; count++) {
      const socket = connect(new URL(blog.origin).port, '127.0.0.1');
      read.mockImplementationOnce(async function (...args) {
        await once(socket.end().resume(), 'close');
        return publishedHtml.apply(this, args);
      });
      socket.write(rawGet('/feed.xml'));
      await until(() => sent.mock.calls.length >= count);
    }
    await expect.poll(async () => (await send('br', { path: '/feed.xml' })).encoding).toBe('br');
  });

  it('ends the connection if a feed fails after its start', async () => {
    spyOn(FeedRepository.prototype, 'publishedHtml')
      .mockResolvedValueOnce('word '.repeat(300))
      .mockRejectedValueOnce(new Error('The read failed.'));
    await expect(send('br', { path: '/feed.xml' })).rejects.toThrow('aborted');
  });

  it('is not offered on a WebSocket', async () => {
    const { socket } = await connectSocket(blog.url, { perMessageDeflate: true });
    expect(socket.extensions).toBe('');
  });
});

describe('an answer that may hold a secret', () => {
  // If a new field shows up here and holds no secret, add it to `src/fields-without-secrets.ts`.
  it('is one that selects any of these fields', () => {
    expect([...new SecretFields(createSchema(), FIELDS_WITHOUT_SECRETS).names].sort()).toEqual([
      'AddCommentPayload.guestToken',
      'ChangePasswordPayload.token',
      'CreateApiTokenPayload.token',
      'CreateFirstAdminPayload.token',
      'CreatePasswordLinkPayload.link',
      'CreatePreviewTokenPayload.token',
      'CreatePreviewTokenPayload.url',
      'SetPasswordPayload.token',
      'SignInPayload.token',
      'SignUpPayload.token',
    ]);
  });

  it.each([
    ['by name', 'token', ''],
    ['under the alias of a harmless field', 'expiresAt: token', ''],
    ['in an inline fragment', '... { token }', ''],
    ['in a named fragment', '...F', 'fragment F on CreatePreviewTokenPayload { token }'],
  ])('is not compressed when the secret is selected %s', async (_, selection, fragment) => {
    const query = `${fragment} mutation {
      createPreviewToken(postId: "${post.id}") { ${selection} }
      publishPost(id: "${post.id}") { post { content } }
    }`;
    for (let count = 0; count < 2; count++) {
      const answer = await send('br, identity;q=0', postOf(query, { token }));
      expect(answer.text).toContain('Café ☕');
      expect(answer.encoding).toBeUndefined();
    }
  });

  it('is not compressed when an error quotes a password', async () => {
    const query = 'mutation ($input: SignInInput!) { signIn(input: $input) { expiresAt } }';
    const variables = { input: { password: 'open-sesame', ['x'.repeat(2_000)]: 1 } };
    const answer = await send('br', postOf(query, { variables }));
    expect(answer.text).toContain('open-sesame');
    expect(answer.bytes).toBeGreaterThan(2_000);
    expect(answer.encoding).toBeUndefined();
  });

  it('is neither compressed nor cached when a field was left off the list', async () => {
    const { Post } = FIELDS_WITHOUT_SECRETS;
    defer(() => Object.assign(FIELDS_WITHOUT_SECRETS, { Post }));
    FIELDS_WITHOUT_SECRETS.Post = Post.filter((name) => name !== 'id');
    const forgetful = await startBlog({ DATABASE_URL: blog.databaseUrl });
    for (const selection of [LARGE, `node(id: "${post.id}") { id ... on Post { content } }`]) {
      const ask = () => encodedRequest(forgetful, 'br', getOf(`{ ${selection} }`));
      const headers = { 'cache-control': 'private, no-cache' };
      expect(await ask()).toMatchObject({ status: 200, encoding: undefined, headers });
      expect(await isHit(forgetful, admin, ask)).toBe(false);
    }
  });
});
