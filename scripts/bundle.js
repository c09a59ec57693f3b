// Bundles the admin and GraphiQL into dist/, so that their libraries are not dependencies of the
// server. It runs before every start and every test run, and skips a bundle whose inputs are the same.
import { hash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');

await Promise.all([
  bundle('admin', ['src/domain', 'src/content'], {
    entryPoints: ['admin/main.tsx', 'admin/icon.svg'],
    entryNames: '[name]-[hash]',
    loader: { '.svg': 'copy' },
    splitting: true,
  }),
  bundle('graphiql', ['src/platform/graphql/example-query.ts'], {
    entryPoints: ['graphiql/main.js'],
    plugins: [{ name: 'system-fonts', setup: dropFonts }],
  }),
]);
copyFileSync('graphiql/index.html', 'dist/graphiql/index.html');

/** Builds `folder` into `dist/folder`. `imported` lists what it imports from elsewhere. */
async function bundle(folder, imported, options) {
  const [outdir, stamp] = [`dist/${folder}`, `dist/.${folder}-inputs`];
  const inputs = [folder, ...imported, 'scripts/bundle.js', 'package-lock.json'];
  const fingerprint = hash('sha1', inputs.filter(existsSync).flatMap(filesIn).map(read).join());
  if (existsSync(outdir) && existsSync(stamp) && read(stamp) === fingerprint) return;

  const { build } = await import('esbuild');
  for (const path of [stamp, outdir]) rmSync(path, { recursive: true, force: true });
  const { metafile } = await build({
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    banner: { js: '/*! Licences: licenses.txt */' },
    ...options,
  });
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = bundled.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const notices = [...new Set(packages)].sort().map(noticeOf);
  writeFileSync(`${outdir}/licenses.txt`, notices.join(`\n\n${'-'.repeat(80)}\n\n`));
  writeFileSync(stamp, fingerprint);
}

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(`${path}/${name}`));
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
