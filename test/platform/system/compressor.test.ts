import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import zlib from 'node:zlib';
import { expect, it, vi } from 'vitest';
import { LIMITS } from '../../../src/domain/limits.ts';
import { Compressor } from '../../../src/platform/system/compressor.ts';
import { defer } from '../../support/cleanup.ts';

it('compresses large bodies on other threads, two at a time', async () => {
  const { gzip } = zlib;
  const running = { now: 0, most: 0 };
  const spy = vi.spyOn(zlib, 'gzip').mockImplementation((body, options, done) => {
    running.most = Math.max(running.most, ++running.now);
    gzip(body, options, (...result) => {
      running.now--;
      done(...result);
    });
  });
  defer(() => spy.mockRestore());
  const compressor = new Compressor();
  const compress = () => compressor.compress(Buffer.alloc(100_000), 'gzip');
  await Promise.all(Array.from({ length: 6 }, compress));
  expect(running.most).toBe(2);
});

it('declines a large body while too many bytes wait, but not a small one', async () => {
  const compressor = new Compressor();
  const compress = (bytes) => compressor.compress(Buffer.alloc(bytes), 'gzip');
  const results = await Promise.all([LIMITS.compressingBytes, 100_000, 2_000].map(compress));
  expect(results.map((result) => result !== null)).toEqual([true, false, true]);
  expect(await compress(100_000)).not.toBeNull();
});

it('declines a stream while too many are open, and no unread one holds up another', async () => {
  const compressor = new Compressor();
  const open = (closed) => compressor.compressStream(Readable.from(['a', 'b']), 'gzip', closed);
  const never = new Promise(() => {});
  for (let count = 1; count < LIMITS.compressingStreams; count++) {
    const stream = open(never);
    defer(() => stream.return());
    await stream.next();
  }
  const closed = Promise.resolve();
  open(closed);
  expect(open(never)).toBeNull();
  await closed;
  expect(String(zlib.gunzipSync(await buffer(open(never))))).toBe('ab');
});
