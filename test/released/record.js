// Usage: npm run build && node test/released/record.js VERSION
// Makes a blog that uses every feature, with the built commands and the API, and records what the
// release stores and answers. The tests in this folder hold every later release to that record.
import { hash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addAccounts } from './recorder/add-accounts.js';
import { addDiscussion } from './recorder/add-discussion.js';
import { addPosts } from './recorder/add-posts.js';
import { addSite } from './recorder/add-site.js';
import { addUploads, readFileDigests } from './recorder/add-uploads.js';
import { importWordPress, WORDPRESS_EXPORT } from './recorder/import-wordpress.js';
import { leaveJobsWaiting } from './recorder/leave-jobs-waiting.js';
import { EVERYTHING, ONLY_IN_BACKUP, SEARCHES } from './recorder/queries.js';
import { readInterface } from './recorder/read-interface.js';
import { REQUESTS, sendRequest } from './recorder/requests.js';
import { PUBLIC_URL, withBlog } from './recorder/with-blog.js';

const version = process.argv[2];
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
if (version !== manifest.version.replace(/\.0$/, '')) {
  throw new Error(`Give the version in package.json, ${manifest.version}, without a last ".0".`);
}
const target = join(import.meta.dirname, version);
if (existsSync(target)) throw new Error(`Release ${version} is already recorded in ${target}.`);

await withBlog(async (blog) => {
  // The record is copied into place only once it is whole.
  const folder = join(blog.folder, 'record');
  mkdirSync(folder);
  const save = (name, value) =>
    writeFileSync(join(folder, name), `${JSON.stringify(value, null, 2)}\n`);

  const { people, secrets: accountSecrets } = await addAccounts(blog);
  const uploads = await addUploads(blog, people);
  await importWordPress(blog);
  const { posts, tags, secrets: postSecrets } = await addPosts(people, uploads);
  await addSite(people, { uploads, posts, tags });
  const { followed, spamFilter, secrets: guestSecrets } = await addDiscussion(blog, people, posts);
  save('jobs.json', await leaveJobsWaiting(blog, people, { posts, followed }));

  const { admin } = people;
  const answerTo = async (query) => ({ query, data: await admin.query(query) });
  save('expected.json', {
    recordedAt: new Date(),
    settings: { PUBLIC_URL },
    admin: { email: admin.email, password: admin.password, token: admin.token },
    secrets: { ...accountSecrets, ...postSecrets, ...guestSecrets },
    files: await readFileDigests(blog, admin),
    searches: SEARCHES,
    spamFilter,
    ...(await answerTo(EVERYTHING)),
    onlyInBackup: await answerTo(ONLY_IN_BACKUP),
  });

  const requests = [];
  for (const request of REQUESTS) {
    requests.push({ request, response: await sendRequest(blog.origin, admin.token, request) });
  }
  save('requests.json', requests);
  save(
    'interface.json',
    await readInterface({
      help: (words) => blog.run(...words, '--help'),
      load: (module) => import(`../../dist/${module}.js`),
    }),
  );

  await blog.run('backup', join(folder, 'blog.backup'));
  await blog.run(
    'export',
    '--out',
    join(folder, 'blog.json'),
    '--media-dir',
    join(folder, 'media'),
  );
  cpSync(WORDPRESS_EXPORT, join(folder, 'wordpress.xml'));
  cpSync('schema.graphql', join(folder, 'schema.graphql'));
  const migrations = readdirSync('drizzle').filter((name) => name.endsWith('.sql'));
  const digestOf = (name) => hash('sha256', readFileSync(join('drizzle', name)));
  save('migrations.json', Object.fromEntries(migrations.map((name) => [name, digestOf(name)])));

  // An export is readable only by its owner, so the files are written again with the usual mode.
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const parent = entry.parentPath.replace(folder, target);
    mkdirSync(parent, { recursive: true });
    writeFileSync(join(parent, entry.name), readFileSync(join(entry.parentPath, entry.name)));
  }
});
console.log(`Recorded release ${version}.`);
