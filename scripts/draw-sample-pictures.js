// Draws the pictures of the sample blog into sample/media. Run it again after changing a scene.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';

const [WIDTH, HEIGHT] = [1600, 900];

const path = (fill, points, opacity = 1) =>
  `<path fill="${fill}" opacity="${opacity}" d="${points}"/>`;
const oval = (fill, x, y, rx, ry = rx, opacity = 1) =>
  `<ellipse fill="${fill}" opacity="${opacity}" cx="${x}" cy="${y}" rx="${rx}" ry="${ry}"/>`;
const box = (fill, x, y, width, height, radius = 0) =>
  `<rect fill="${fill}" x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}"/>`;
const at = (x, y, scale, ...parts) =>
  `<g transform="translate(${x} ${y}) scale(${scale})">${parts.join('')}</g>`;
const times = (count, draw) => Array.from({ length: count }, (_, i) => draw(i)).join('');

const sky = (top, bottom) =>
  `<linearGradient id="sky" x2="0" y2="1"><stop stop-color="${top}"/><stop offset=".7" stop-color="${bottom}"/></linearGradient>` +
  box('url(#sky)', 0, 0, WIDTH, HEIGHT);

const wave = (fill, y, i = 0, opacity = 1) =>
  path(
    fill,
    `M${-130 * i - 60} ${y} q80 ${-14 - 5 * i} 160 0 ${'t160 0 '.repeat(14)} V${HEIGHT} H-900z`,
    opacity,
  );
const sea = (y, ...fills) => fills.map((fill, i) => wave(fill, y + i * 70, i)).join('');

const lighthouse = (x, y, scale) =>
  at(
    x,
    y,
    scale,
    path('#f6f1e7', 'M-62 0 L-38 -330 H38 L62 0z'),
    path('#c8452f', 'M-55 -90 L-50 -160 H50 L55 -90z M-45 -230 L-41 -290 H41 L45 -230z'),
    box('#2b3245', -54, -342, 108, 14),
    box('#ffe9a3', -30, -392, 60, 50),
    path('#2b3245', 'M-42 -392 L0 -432 L42 -392z M-14 0 V-46 H14 V0z'),
    path('#232a3a', 'M-330 190 Q-230 -10 -70 -4 H90 Q250 10 340 190z'),
  );

const puffin = (x, y, scale) =>
  at(
    x,
    y,
    scale,
    path('#ef7d32', 'M-22 -20 V0 H22 L-8 -10z M14 -20 V0 H58 L28 -10z'),
    oval('#1f2430', 0, -120, 78, 108),
    oval('#fbfaf5', 26, -104, 52, 84),
    oval('#1f2430', 18, -240, 58),
    oval('#fbfaf5', 34, -236, 40),
    oval('#1f2430', 42, -248, 6),
    path('#ef7d32', 'M68 -270 Q116 -258 128 -226 Q104 -204 68 -206z'),
    path('#52627a', 'M68 -270 L84 -264 V-207 L68 -206z'),
  );

const loaf = (x, y, scale) =>
  at(
    x,
    y,
    scale,
    oval('#000', 0, 4, 260, 24, 0.18),
    path('#b9702e', 'M-240 0 Q-270 -220 0 -230 Q270 -220 240 0z'),
    times(
      4,
      (i) =>
        `<g transform="rotate(-28 ${i * 92 - 138} -135)">${oval('#f3d9a4', i * 92 - 138, -135, 13, 58)}</g>`,
    ),
  );

const ferry = (x, y) =>
  at(
    x,
    y,
    1,
    times(4, (i) => oval('#fff', -70 - i * 62, -280 - i * 22, 24 + i * 9, 18 + i * 6, 0.7)),
    box('#c8452f', -50, -250, 56, 90),
    box('#f6f1e7', -170, -170, 300, 90, 10),
    times(5, (i) => oval('#38506b', i * 54 - 128, -126, 14)),
    path('#232a3a', 'M-270 -84 H300 L230 40 H-240z'),
  );

const SCENES = {
  'lighthouse-at-dusk': [
    sky('#27305c', '#f2a56b'),
    times(30, (i) => oval('#fff', (i * 577) % WIDTH, (i * 131) % 260, 2, 2, 0.7)),
    path('#ffe9a3', 'M1120 205 L0 60 V380z', 0.28),
    sea(620, '#46598a'),
    lighthouse(1120, 600, 1.08),
    sea(720, '#334470', '#253457', '#1b2742'),
  ],
  'two-loaves': [
    sky('#d5e0e4', '#eef0e9'),
    box('#f9fbfa', 1080, 90, 380, 360, 8),
    times(4, (i) => box('#a9c6d8', 1100 + (i % 2) * 178, 110 + (i >> 1) * 168, 162, 152)),
    box('#8a5f3d', 0, 640, WIDTH, 260),
    loaf(1020, 700, 0.85),
    loaf(560, 790, 1.3),
  ],
  'puffins-on-the-cliff': [
    sky('#86bde0', '#eaf4f4'),
    sea(520, '#5e9cc0', '#4a88b0'),
    path('#5d8a4a', 'M0 620 Q500 560 900 680 T1600 790 V900 H0z'),
    times(40, (i) => oval('#f3b8cf', (i * 389) % WIDTH, 810 + ((i * 53) % 80), 7)),
    puffin(380, 700, 1.5),
    puffin(780, 730, 1.05),
    puffin(1120, 790, 0.75),
  ],
  'fog-over-the-sound': [
    sky('#b9c2c7', '#e6e8e4'),
    oval('#fff', 1180, 250, 80, 80, 0.55),
    lighthouse(460, 570, 0.8),
    sea(660, '#93a5ad', '#82969f'),
    times(6, (i) => wave('#eef0ee', 330 + i * 85, i, 0.22)),
  ],
  'the-ferry': [
    sky('#6fb1dc', '#fdf3dc'),
    oval('#ffe9a3', 300, 200, 76),
    sea(560, '#4f94bd'),
    ferry(900, 620),
    sea(640, '#3f82ad', '#326f99', '#285d85'),
  ],
};

const folder = join(import.meta.dirname, '../sample/media');
mkdirSync(folder, { recursive: true });
for (const [name, parts] of Object.entries(SCENES)) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">${parts.join('')}</svg>`;
  await sharp(Buffer.from(svg))
    .jpeg({ quality: 82, mozjpeg: true })
    .toFile(join(folder, `${name}.jpg`));
}
