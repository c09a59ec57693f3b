import { writeJson, writeMarkdown, writeWordPress } from '../../src/import-export/formats.ts';

async function exported({ app }, write) {
  const pieces = [];
  await app.services.exports.run(async (blog) => {
    for await (const piece of write(blog)) pieces.push(piece);
  });
  return pieces;
}

/**
 * What the public gets without GraphQL: the feeds, the sitemap, and the posts that a site made from
 * each export would show. An export also has drafts, revisions and held comments, marked as such.
 */
export async function publicDocuments(blog) {
  const documents = {};
  for (const path of ['/feed.xml', '/atom.xml', '/feed.json', '/sitemap.xml']) {
    documents[path] = await (await fetch(blog.origin + path)).text();
  }
  const { posts } = JSON.parse((await exported(blog, writeJson)).join(''));
  const published = posts.filter(({ status }) => status === 'PUBLISHED');
  documents.json = JSON.stringify(
    published.map((post) => ({
      ...post,
      revisions: null,
      comments: null,
      workingCopy: null,
      formerSlugs: null,
    })),
  );

  const items = (await exported(blog, writeWordPress)).filter((piece) =>
    piece.includes('<wp:status><![CDATA[publish]]>'),
  );
  const files = (await exported(blog, writeMarkdown)).map(({ text }) => text);
  const isShown = (text) =>
    !/^draft: true$/m.test(text) && new Date(/^date: "(.*)"$/m.exec(text)[1]) <= new Date();
  // Only a visitor who already knows a former slug can use it.
  documents.wordpress = items.join('').replaceAll(/<wp:postmeta>.*?<\/wp:postmeta>/gs, '');
  documents.markdown = files
    .filter(isShown)
    .join('')
    .replaceAll(/^ {2}formerSlugs:\n(?: {4}.*\n)*/gm, '');
  return documents;
}
