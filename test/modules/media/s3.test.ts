import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseConfig } from '../../../src/config.ts';
import { parseS3Url } from '../../../src/platform/s3/s3-url.ts';
import { startBlog } from '../../support/blog.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { createDatabase } from '../../support/database.ts';
import { addAdmin, failureOf, lockTable, succeed } from '../../support/deployment.ts';
import {
  countRows,
  download,
  NO_ROWS,
  pathOf,
  somePdf,
  somePng,
  tryUpload,
  upload,
} from '../../support/media.ts';
import { runCli, spawnCli, spawnServer } from '../../support/processes.ts';
import { openRequest } from '../../support/raw-request.ts';
import { hasS3Server, S3_KEY, startS3 } from '../../support/services.ts';

describe('MEDIA_URL', () => {
  const variables = {
    AWS_ACCESS_KEY_ID: 'id',
    AWS_SECRET_ACCESS_KEY: 'secret',
    AWS_DEFAULT_REGION: 'eu-west-1',
    AWS_ENDPOINT_URL: 'https://env.example',
  };

  test('takes a secret with or without escapes, and what it lacks from the AWS variables', () => {
    const key = { accessKeyId: 'K', secretAccessKey: 'a/b+c@d' };
    for (const secret of ['a/b+c@d', 'a%2Fb%2Bc%40d']) {
      expect(
        parseS3Url(
          'It',
          `s3://K:${secret}@blog/a//b?endpoint=https://s3.example/&region=auto`,
          variables,
        ),
      ).toEqual({
        bucket: 'blog',
        prefix: 'a/b/',
        endpoint: 'https://s3.example',
        region: 'auto',
        key,
      });
    }
    expect(parseS3Url('It', 's3://blog', variables)).toEqual({
      bucket: 'blog',
      prefix: '',
      endpoint: 'https://env.example',
      region: 'eu-west-1',
    });
  });

  test.each([
    ['file:/SECRET', /be database, or a URL like s3:/],
    ['s3://K:SECRET@', /be database, or a URL like s3:/],
    ['s3://K:SECRET@blog/../x', /prefix/],
    ['s3://K:SECRET@blog?endpont=https://a.example', /no parameter but endpoint and region/],
    ['s3://K:SECRET@blog?endpoint=a.example', /an endpoint like/],
    ['s3://K:SECRET@blog?region=a/b', /a region like/],
    ['s3://blog', /AWS_ACCESS_KEY_ID/],
  ])('%s stops the start, and is not quoted', (MEDIA_URL, message) => {
    const parse = () => parseConfig({ MEDIA_URL });
    expect(parse).toThrow(message);
    expect(parse).toThrow(/^MEDIA_URL must (?!.*K:SECRET@blog)/);
  });
});

describe.runIf(hasS3Server())('with an S3 server', () => {
  let s3;
  beforeAll(async () => {
    s3 = await startS3();
  });

  /** A blog with a picture, one copy of it, and some larger files. `files` has their bytes by address. */
  async function startFilledBlog(settings = {}, pdfs = 2) {
    const blog = await startBlog({ LOG_LEVEL: 'silent', ...settings });
    const writer = await blog.as('WRITER');
    const { url } = await upload(blog, writer);
    const urls = [url, url.replace('a.png', 'w320/a.webp')];
    for (let count = 0; count < pdfs; count++)
      urls.push((await upload(blog, writer, 'a.pdf', somePdf(1_200_000))).url);
    const files = new Map();
    for (const address of urls) files.set(address, await download(blog, address));
    const expectWhole = async (server) => {
      for (const [address, bytes] of files)
        expect((await download(server, address)).equals(bytes)).toBe(true);
    };
    return { blog, writer, expectWhole, env: { DATABASE_URL: blog.databaseUrl } };
  }

  /** Forwards to S3, and hangs up on each connection that has received `maxBytes`. */
  async function startProxy(maxBytes) {
    const sockets = new Set();
    const proxy = createServer((client) => {
      const upstream = connect(new URL(s3.endpoint).port, '127.0.0.1');
      for (const socket of [client, upstream]) sockets.add(socket.on('error', () => {}));
      client.pipe(upstream).pipe(client);
      upstream.on(
        'data',
        () => upstream.bytesRead > maxBytes && upstream.unpipe().destroy() && client.end(),
      );
    }).listen(0, '127.0.0.1');
    const stop = () => {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    };
    defer(stop);
    await once(proxy, 'listening');
    return { endpoint: `http://127.0.0.1:${proxy.address().port}`, stop };
  }

  test('files move there and back beside a server that knows nothing of it, and a download goes on', async () => {
    const { blog, writer, env, expectWhole } = await startFilledBlog();
    const folder = s3.newFolder();
    const bytes = somePdf(30 * 2 ** 20);
    const slow = await openRequest((await upload(blog, writer, 'large.pdf', bytes)).url, {});

    const there = await runCli(['media', 'move', '--to', folder.url], env);
    expect(there.stdout).toBe(
      `Moved 5 files (32.3 MB) to s3://blog/${folder.prefix}?endpoint=${s3.endpoint}.\n`,
    );
    expect(there.stderr).toMatch(
      /5 files \(32.3 MB\) of 5 files \(32.3 MB\)\nNew files still go where MEDIA_URL says/,
    );
    expect([await countRows(blog.sql), (await folder.objects()).length]).toEqual([
      { ...NO_ROWS, media: 4, files: 5 },
      5,
    ]);
    expect((await buffer(slow)).equals(bytes)).toBe(true);
    await expectWhole(blog);
    await expectWhole(await startBlog(env));
    expect(await succeed(['media', 'move', '--to', folder.url], env)).toMatch(
      /^Every file is already in s3:/,
    );

    expect(await succeed(['media', 'move', '--to', 'database'], env)).toBe(
      'Moved 5 files (32.3 MB) to the database.',
    );
    expect([await folder.objects(), [...(await blog.sql`select from s3_stores`)]]).toEqual([
      [],
      [],
    ]);
    await expectWhole(blog);
  });

  test('a move that is killed loses nothing, and the next one does the rest', async () => {
    const { blog, env, expectWhole } = await startFilledBlog({}, 6);
    const folder = s3.newFolder();
    const holder = await blog.sql.reserve();
    await holder`begin`;
    await holder`select from media where id = (select max(id) from media) for update`;
    const move = spawnCli(['media', 'move', '--to', folder.url], env);
    await expect
      .poll(async () => [(await folder.objects()).length, (await countRows(blog.sql)).unused])
      .toEqual([8, 1]);
    await move.kill('SIGKILL');
    await holder`rollback`;
    holder.release();
    await expectWhole(blog);

    expect(await succeed(['media', 'move', '--to', folder.url], env)).toMatch(/^Moved 1 file /);
    await expect
      .poll(async () => {
        await blog.clock.advance(3_600_000);
        return (await folder.objects()).length;
      })
      .toBe(8);
    await expectWhole(blog);
  });

  test('a wrong key moves nothing, and a damaged object is named while the rest move', async () => {
    const folder = s3.newFolder();
    const { blog, env, expectWhole } = await startFilledBlog({ MEDIA_URL: folder.url });
    const wrong = s3.newFolder().url.replace(S3_KEY.secretAccessKey, 'WRONG');
    const message = await failureOf(['media', 'move', '--to', wrong], env);
    expect(message).toMatch(/status 403 \(SignatureDoesNotMatch\)/);
    expect(message).not.toContain('WRONG');
    await expectWhole(blog);

    const [lost, changed] = (await folder.objects()).filter((name) => name.endsWith('.pdf'));
    await s3.send('DELETE', `/${lost}`);
    await s3.send('PUT', `/${changed}`, somePdf(1_200_000));
    const { code, stderr } = await runCli(['media', 'move', '--to', 'database'], env);
    expect(code).toBe(1);
    for (const line of [
      /a.pdf \(\/media\/.*are missing/,
      /a.pdf \(\/media\/.*have changed/,
      /Moved 2 files .* with 2 problems/,
    ])
      expect(stderr).toMatch(line);
  });

  test('a wrong key refuses an upload with nothing stored, and the log names the cause but not the key', async () => {
    const env = {
      DATABASE_URL: await createDatabase(),
      MEDIA_URL: s3.newFolder().url.replace(S3_KEY.secretAccessKey, 'WRONG'),
    };
    const token = await addAdmin(env);
    const server = await spawnServer(env);
    await expect.poll(() => server.output.stderr).toMatch(/answered GET .*SignatureDoesNotMatch/);
    expect(await tryUpload(server, { token }, 'a.pdf', somePdf())).toMatchObject({
      status: 503,
      errors: [{ extensions: { code: 'SERVICE_UNAVAILABLE' } }],
    });
    await expect.poll(() => server.output.stderr).toMatch(/answered PUT .*SignatureDoesNotMatch/);
    expect(server.output.stderr).not.toContain('WRONG');
    expect(await countRows((await startBlog(env)).sql)).toEqual(NO_ROWS);
  });

  test('lost bytes hold up no move or export, and come back when the file is uploaded again', async () => {
    const folder = s3.newFolder();
    const blog = await startBlog({ MEDIA_URL: folder.url, LOG_LEVEL: 'silent' });
    const [writer, env] = [await blog.as('WRITER'), { DATABASE_URL: blog.databaseUrl }];
    const bytes = await somePng();
    const { url } = await upload(blog, writer, 'lost.png', bytes);
    const [small, large] = [160, 320].map((width) =>
      url.replace('lost.png', `w${width}/lost.webp`),
    );
    for (const copy of [small, large]) await download(blog, copy);
    for (let count = 0; count < 24; count++) await upload(blog, writer, 'a.pdf', somePdf());
    for (const name of await folder.objects()) await s3.send('DELETE', `/${name}`);
    await upload(blog, writer, 'kept.pdf', somePdf());
    expect((await (await fetch(url)).json()).errors[0].message).toMatch(
      /missing .* Uploading the same file again/,
    );

    const out = tempFolder();
    const exported = await runCli(
      ['export', '--out', join(out, 'blog.json'), '--media-dir', out],
      env,
    );
    expect(exported).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/25 uploads are missing.*\n\w+\/lost.png/),
    });
    expect(
      readdirSync(out, { recursive: true })
        .filter((name) => name.includes('.'))
        .map((name) => basename(name))
        .sort(),
    ).toEqual(['blog.json', 'kept.pdf']);

    expect((await upload(blog, writer, 'again.png', bytes)).url).toBe(url);
    const other = await startBlog({ ...env, MEDIA_URL: folder.url });
    expect([await download(other, url), await download(other, small)]).toEqual([
      bytes,
      await download(blog, small),
    ]);
    const moved = await runCli(['media', 'move', '--to', 'database'], env);
    expect(moved.stderr).toMatch(/Moved 3 files .* with 24 problems/);
    expect(await download(other, large)).toEqual(await download(blog, large));
  });

  test("a blog that has a copy of another's bucket deletes from its own, and one that has none from the old", async () => {
    const [old, copy] = [s3.newFolder(), s3.newFolder()];
    const { blog, writer, env } = await startFilledBlog({ MEDIA_URL: old.url }, 1);
    const [name] = (await old.objects()).filter((it) => it.endsWith('.pdf'));
    await s3.send(
      'PUT',
      `/${name.replace(old.prefix, copy.prefix)}`,
      await (await s3.send('GET', `/${name}`)).arrayBuffer(),
    );
    await blog.stop();

    const client = (await startBlog({ ...env, MEDIA_URL: copy.url })).withToken(writer.token);
    for (const { id } of (await client.query('{ media { nodes { id } } }')).media.nodes)
      await client.must('deleteMedia', { id });
    await expect
      .poll(async () => [await old.objects(), await copy.objects()])
      .toEqual([[name], []]);
  });

  test('the key of the AWS variables works, and is never stored', async () => {
    const aws = {
      AWS_ACCESS_KEY_ID: S3_KEY.accessKeyId,
      AWS_SECRET_ACCESS_KEY: S3_KEY.secretAccessKey,
      AWS_ENDPOINT_URL: s3.endpoint,
    };
    const folder = s3.newFolder();
    const { blog } = await startFilledBlog({ ...aws, MEDIA_URL: `s3://blog/${folder.prefix}` }, 0);
    expect(await folder.objects()).toHaveLength(2);
    expect(JSON.stringify(await blog.sql`select * from s3_stores`)).not.toContain(
      S3_KEY.secretAccessKey,
    );
  });

  test('a read goes on when S3 hangs up, an outage is not cached, and a new address of S3 works', async () => {
    const [folder, proxy] = [s3.newFolder(), await startProxy(300_000)];
    const { blog, writer, env, expectWhole } = await startFilledBlog({
      MEDIA_URL: folder.urlAt(proxy.endpoint),
    });
    const bytes = somePdf(2 ** 21);
    const { url } = await upload(blog, writer, 'a.pdf', bytes);
    expect((await download(blog, url)).equals(bytes)).toBe(true);

    proxy.stop();
    const { status, headers } = await fetch(blog.origin + pathOf(url));
    expect([status, headers.get('cache-control'), headers.get('etag')]).toEqual([
      503,
      'no-store',
      null,
    ]);
    await expectWhole(await startBlog({ ...env, MEDIA_URL: folder.url }));
  });

  test('an upload whose object is being cleaned up meanwhile is not stored', async () => {
    const folder = s3.newFolder();
    const blog = await startBlog({ MEDIA_URL: folder.url, LOG_LEVEL: 'silent' });
    const writer = await blog.as('WRITER');
    const lock = await lockTable(blog.sql, 'media', 'share');
    const sending = tryUpload(blog, writer, 'a.pdf', somePdf());
    await lock.reached();
    const later = new Date('2999-01-01');
    expect(await blog.app.repositories.s3.claimDue(later, later, 10)).toHaveLength(1);
    await lock.release();
    expect([(await sending).status, await countRows(blog.sql), await folder.objects()]).toEqual([
      503,
      NO_ROWS,
      [],
    ]);
  });
});
