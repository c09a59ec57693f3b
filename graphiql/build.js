// Bundles GraphiQL into dist/graphiql/, so that neither it nor React is a dependency of the server.
// It runs before every start and every test run, and does nothing unless an input has changed.
import { hash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const OUT = 'dist/graphiql';
const STAMP = 'dist/.graphiql-inputs';
const INPUTS = [
  ...readdirSync('graphiql').map((name) => `graphiql/${name}`),
  'src/platform/graphql/example-query.ts',
  'package-lock.json',
];

const read = (path) => readFileSync(path, 'utf8');

const fingerprint = hash('sha1', INPUTS.filter(existsSync).map(read).join());
if (!existsSync(OUT) || !existsSync(STAMP) || read(STAMP) !== fingerprint) {
  await bundle();
  writeFileSync(STAMP, fingerprint);
}

async function bundle() {
  const { build } = await import('esbuild');
  const { metafile } = await build({
    entryPoints: ['graphiql/main.js'],
    outdir: OUT,
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    banner: { js: '/*! Licences: licenses.txt */' },
    plugins: [{ name: 'system-fonts', setup: dropFonts }],
  });
  copyFileSync('graphiql/index.html', `${OUT}/index.html`);

  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = bundled.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const notices = [...new Set(packages)].sort().map(noticeOf);
  writeFileSync(`${OUT}/licenses.txt`, notices.join(`\n\n${'-'.repeat(80)}\n\n`));
}

/** GraphiQL's style sheet embeds two large fonts, which have their own licences. */
function dropFonts(bundler) {
  bundler.onLoad({ filter: /\.css$/ }, ({ path }) => ({
    contents: read(path).replaceAll(/@font-face\s*\{[^}]*\}/g, ''),
    loader: 'css',
  }));
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => read(`${folder}/${file}`).trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
