import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { addAdmin, lockTable, succeed } from '../../support/deployment.ts';
import {
  candidatesOf,
  countRows,
  download,
  NO_ROWS,
  pathOf,
  readMedia,
  somePdf,
  somePng,
  tryUpload,
  upload,
} from '../../support/media.ts';
import { runCli, spawnServer } from '../../support/processes.ts';
import { hasS3Server, S3_KEY, startS3 } from '../../support/services.ts';

const hasS3 = hasS3Server();
let s3;
beforeAll(async () => {
  if (hasS3) s3 = await startS3();
});

const STORES = {
  database: () => ({ url: 'database', objects: async () => [] }),
  S3: () => s3.newFolder(),
};

for (const [name, newStore] of Object.entries(STORES)) {
  describe.runIf(name !== 'S3' || hasS3)(`with the bytes in ${name}`, () => {
    async function start(settings = {}) {
      const store = newStore();
      const blog = await startBlog({ MEDIA_URL: store.url, ...settings });
      const stored = async () => ({
        ...(await countRows(blog.sql)),
        objects: (await store.objects()).length,
      });
      return { store, blog, stored, writer: await blog.as('ADMIN') };
    }
    const NOTHING = { ...NO_ROWS, objects: 0 };
    /** What is stored for one upload that has so many small files. */
    const holding = (files) => ({
      ...NOTHING,
      media: 1,
      files,
      [name === 'S3' ? 'objects' : 'chunks']: files,
    });

    test.each([5_000, 3_000_000])(
      'a file of %i bytes comes back whole, and in any range',
      async (size) => {
        const { blog, writer } = await start();
        const bytes = somePdf(size);
        const { url } = await upload(blog, writer, 'a.pdf', bytes);
        const edge = size > 2 ** 20 ? 256 * 1024 : 256;
        const cases = [
          ['bytes=0-0', 0, 1],
          [`bytes=${edge - 1}-${edge}`, edge - 1, edge + 1],
          [`bytes=${edge}-${3 * edge + 5}`, edge, 3 * edge + 6],
          ['bytes=1000-', 1000, size],
          ['bytes=-10', size - 10, size],
          ['bytes=-9999999', 0, size],
          ['bytes=7-9999999', 7, size],
        ];
        for (const [range, from, to] of cases) {
          const response = await fetch(url, { headers: { range } });
          expect([response.status, response.headers.get('content-range')]).toEqual([
            206,
            `bytes ${from}-${to - 1}/${size}`,
          ]);
          expect(Buffer.from(await response.arrayBuffer()).equals(bytes.subarray(from, to))).toBe(
            true,
          );
        }
        for (const range of ['bytes=0-1,9-10', 'lines=1-2', 'nonsense']) {
          const response = await fetch(url, { headers: { range } });
          expect([
            response.status,
            Buffer.from(await response.arrayBuffer()).equals(bytes),
          ]).toEqual([200, true]);
        }
        const outside = await fetch(url, { headers: { range: `bytes=${size}-` } });
        expect([
          outside.status,
          outside.headers.get('content-range'),
          outside.headers.get('cache-control'),
        ]).toEqual([416, `bytes */${size}`, 'no-store']);
      },
    );

    test('the same bytes give the first record, also when they arrive at once', async () => {
      const { blog, writer, stored } = await start();
      const bytes = await somePng();
      const records = await Promise.all(
        ['a', 'b', 'c', 'd'].map((it) => upload(blog, writer, `${it}.png`, bytes)),
      );
      records.push(
        await upload(blog, await blog.as('WRITER'), 'e.png', await download(blog, records[0].url)),
      );
      expect(new Set(records.map((it) => JSON.stringify(it))).size).toBe(1);
      expect(await stored()).toEqual(holding(1));
    });

    test('a copy is made once, whichever instances ask, and deleting leaves nothing', async () => {
      const { blog, writer, stored, store } = await start();
      const other = await startBlog({ MEDIA_URL: store.url, DATABASE_URL: blog.databaseUrl });
      const media = await upload(blog, writer);
      const { image } = await readMedia(writer, media, 'image { url(width: 300) }');
      const copies = await Promise.all(
        [blog, other, blog, other].map((server) => download(server, image.url)),
      );
      expect(new Set(copies.map((it) => it.toString('hex'))).size).toBe(1);
      expect(await stored()).toEqual(holding(2));
      await writer.must('deleteMedia', { id: media.id });
      await expect.poll(stored).toEqual(NOTHING);
    });

    test('an upload that is refused or broken off leaves nothing, and frees its place', async () => {
      const { blog, writer, stored } = await start();
      expect(
        (await tryUpload(blog, writer, 'a.png', (await somePng()).subarray(0, 500))).status,
      ).toBe(400);
      const form = '--x\r\nContent-Disposition: form-data; name="file"; filename="a.pdf"\r\n\r\n';
      // More than may be in flight at once.
      for (let count = 0; count < 110; count++) {
        const type = count % 2 ? 'multipart/form-data; boundary=x' : 'application/pdf';
        const headers = {
          authorization: `Bearer ${writer.token}`,
          'content-type': type,
          'content-length': 99_999,
        };
        const sent = request(`${blog.origin}/media?name=a.pdf`, {
          method: 'POST',
          headers,
          agent: false,
        }).on('error', () => {});
        await new Promise((resolve) =>
          sent.write(`${count % 2 ? form : ''}%PDF-1.4 %%EOF`, resolve),
        );
        // Half are broken off before the server has begun to read them.
        if (count % 4 < 2) await writer.query('{ viewer { id } }');
        sent.destroy();
      }
      await expect
        .poll(
          async () =>
            (await tryUpload(blog, writer, 'a.pdf', Buffer.from('%PDF-1.5 %%EOF'))).status,
        )
        .toBe(201);
      expect(await stored()).toEqual(holding(1));
    });

    test('what a server leaves that is killed during an upload is cleaned up', async () => {
      const store = newStore();
      const env = {
        DATABASE_URL: await createDatabase(),
        MEDIA_URL: store.url,
        TMPDIR: tempFolder(),
      };
      const [token, sql] = [await addAdmin(env), connectTo(env.DATABASE_URL)];
      const server = await spawnServer(env);
      // Recording that the file is in use is the last step in either store.
      const lock = await lockTable(sql, name === 'S3' ? 'media_files' : 'media_chunks', 'share');
      const sending = tryUpload(server, { token }, 'a.pdf', somePdf(2 ** 21)).catch(() => 'failed');
      await lock.reached();
      await server.kill('SIGKILL');
      await lock.release();
      expect([await sending, readdirSync(env.TMPDIR), (await store.objects()).length]).toEqual([
        'failed',
        [],
        name === 'S3' ? 1 : 0,
      ]);

      const next = await startBlog(env);
      await expect
        .poll(async () => {
          await next.clock.advance(3_600_000);
          return [await countRows(sql), await store.objects()];
        })
        .toEqual([NO_ROWS, []]);
    });

    test('a backup that is restored under another PUBLIC_URL shows every picture', async () => {
      const { blog, writer, store } = await start({ PUBLIC_URL: 'https://old.example' });
      const [body, cover] = [await upload(blog, writer), await upload(blog, writer)];
      const large = await upload(blog, writer, 'a.pdf', somePdf(2 ** 21));
      await writer.createPost({
        content: `![](${body.url}) [PDF](${large.url})`,
        coverImage: { url: cover.url },
      });
      await download(blog, cover.url.replace('a.png', 'w320/a.webp'));

      const file = join(tempFolder(), 'blog.backup');
      const saved = await runCli(['backup', file], { DATABASE_URL: blog.databaseUrl });
      expect(saved.stdout).toContain('1 author and 3 uploads');
      expect(saved.stderr).toMatch(
        name === 'S3'
          ? /records of 3 uploads but not the bytes, which were stored in s3:\/\/blog\//
          : /^$/,
      );
      expect(readFileSync(file).length > 2 ** 21).toBe(name !== 'S3');
      const DATABASE_URL = await createDatabase({ migrated: false });
      await succeed(['restore', file], { DATABASE_URL });
      expect(
        JSON.stringify(await connectTo(DATABASE_URL)`select * from s3_stores, media_files`) +
          saved.stderr,
      ).not.toContain(S3_KEY.secretAccessKey);

      const restored = await startBlog({
        DATABASE_URL,
        MEDIA_URL: store.url,
        PUBLIC_URL: 'https://new.example/api',
      });
      const [post] = (
        await restored.guest.query('{ posts { nodes { html coverImage { url srcSet } } } }')
      ).posts.nodes;
      const urls = [
        ...post.html.match(/https:[^" ]+/g),
        post.coverImage.url,
        ...candidatesOf(post.coverImage.srcSet).map(({ url }) => url),
      ];
      expect(urls).toHaveLength(13);
      for (const url of urls) {
        expect(url).toBe(`https://new.example/api${pathOf(url)}`);
        expect((await download(restored, url)).equals(await download(blog, url))).toBe(true);
      }
    });

    test('a JSON export brings the uploads back with --media-dir, under their own addresses', async () => {
      const { blog, writer } = await start();
      const { url } = await upload(blog, writer, 'Heron.png', undefined, {
        alt: 'Grey',
        caption: 'At dawn',
      });
      await writer.createPost({ content: `![](${url})`, coverImage: { url, caption: 'Own' } });
      const [file, folder] = ['blog.json', 'media'].map((it) => join(tempFolder(), it));
      const from = { DATABASE_URL: blog.databaseUrl };
      expect((await runCli(['export', '--out', file], from)).stderr).toMatch(
        /lacks the bytes of 1 upload/,
      );
      await succeed(['export', '--out', file, '--media-dir', folder], from);

      const target = await start({ PUBLIC_URL: blog.origin });
      const env = { DATABASE_URL: target.blog.databaseUrl, MEDIA_URL: target.store.url };
      expect(await succeed(['import', file, '--media-dir', folder, '--dry-run'], env)).toMatch(
        /Uploads: +1 new/,
      );
      expect(await succeed(['import', file], env)).toMatch(/give --media-dir \(1\)/);
      expect(await target.stored()).toEqual(NOTHING);
      expect(await succeed(['import', file, '--media-dir', folder], env)).toMatch(
        /Uploads: +1 new/,
      );
      expect(await succeed(['import', file, '--media-dir', folder], env)).toMatch(
        /Uploads: +0 new, 1 already here/,
      );
      expect(await target.stored()).toEqual(holding(1));

      const all =
        '{ media { nodes { url fileName size alt caption createdAt uploader { name } image { placeholder } usedIn { nodes { html coverImage { caption } } } } } }';
      expect(await target.writer.query(all)).toEqual(await writer.query(all));
      expect(await download(target.blog, url)).toEqual(await download(blog, url));
    });
  });
}
