import fc from 'fast-check';
import { test } from 'vitest';
import { drawPicture, fixture, somePdf, withPosition } from '../support/media.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { byteDamage, oneOf, weighted } from './mutations.ts';

const cut = fc.nat(300).map((length) => (bytes) => bytes.subarray(0, length));

test('a damaged upload is accepted, or refused clearly', UNTIMED, async () => {
  const pictures = ['jpeg', 'png', 'webp', 'avif', 'gif'].flatMap((format) =>
    [1, 6].map((orientation) =>
      withPosition(drawPicture(16, 8), orientation).toFormat(format).toBuffer(),
    ),
  );
  const seeds = [
    ...(await Promise.all(pictures)),
    ...['mp4', 'mov', 'm4a', 'webm', 'opus', 'mp3'].map((ending) => fixture(`clip.${ending}`)),
    ...[fixture('animated.png'), fixture('animated.avif'), somePdf(40)],
    ...['<?xml?><!-- --><svg width="1" height="2"></svg>', 'RIFF\x08\0\0\0WAVEfmt '].map((text) =>
      Buffer.from(text),
    ),
  ];
  const inputs = fc
    .tuple(
      oneOf(seeds),
      fc.array(weighted([9, byteDamage], [1, cut]), { minLength: 1, maxLength: 3 }),
    )
    .map(([seed, changes]) => changes.reduce((bytes, change) => change(bytes), seed));
  await fuzz('upload', { inputs, count: 300, shares: { accepted: 0.1, refused: 0.2 } });
});
