// Usage: node test/released/record.js VERSION
// Records the files that the built release writes, so that later releases are tested against them.
import { execFileSync, spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const EVERYTHING = `{
  posts(first: 100, filter: { status: [DRAFT, SCHEDULED, PUBLISHED] }) { nodes { ...Post } }
  pages: posts(filter: { kind: PAGE }) { nodes { ...Post } }
  held: comments(filter: { status: [PENDING] }) { nodes { content author { name email } } }
  authors { nodes { slug name bio postCount } }
}
fragment Post on Post {
  slug title content status publishedAt createdAt updatedAt customExcerpt commentCount
  author { slug } tags { name slug } revisions { nodes { version title content } }
  thread(first: 100) { nodes { depth status content createdAt author { name } } }
}`;

const folder = join('test/released', process.argv[2]);
mkdirSync(folder);
const save = (name, value) =>
  writeFileSync(join(folder, name), `${JSON.stringify(value, null, 2)}\n`);

const dataDir = mkdtempSync(join(tmpdir(), 'inkgraph-release-'));
const command = (...args) => ['dist/cli/main.js', ...args, '--data-dir', dataDir];
const server = spawn(process.execPath, command('serve', '--sample', '--port', '0'));
try {
  const welcome = String(await once(server.stdout, 'data'));
  const [email, password, token] = ['E-mail', 'Password', 'Token'].map(
    (label) => new RegExp(`${label}: +(\\S+)`).exec(welcome)[1],
  );
  const url = `${/http:\S+/.exec(welcome)}?query=${encodeURIComponent(EVERYTHING)}`;
  const { data } = await (
    await fetch(url, { headers: { authorization: `Bearer ${token}` } })
  ).json();
  save('expected.json', { admin: { email, password, token }, query: EVERYTHING, data });
  execFileSync(process.execPath, command('backup', join(folder, 'blog.backup')));
  execFileSync(process.execPath, command('export', '--out', join(folder, 'blog.json')));
} finally {
  server.kill();
  await once(server, 'exit');
  rmSync(dataDir, { recursive: true });
}

copyFileSync('schema.graphql', join(folder, 'schema.graphql'));
const migrations = readdirSync('drizzle').filter((name) => name.endsWith('.sql'));
const digestOf = (name) => hash('sha256', readFileSync(join('drizzle', name)));
save('migrations.json', Object.fromEntries(migrations.map((name) => [name, digestOf(name)])));
