// Generates a blog of any size whose words, tags and authors follow Zipf's law, as real ones do.
import { makeAuthors, WORDS } from './blog.mjs';
import { seededRandom } from './random.mjs';

const [START, END] = [Date.UTC(2011, 0, 1), Date.UTC(2026, 0, 1)];
const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((first) => [...'aeiou'].map((v) => first + v));

function madeUpWord(number) {
  const syllable = SYLLABLES[number % SYLLABLES.length];
  const rest = Math.floor(number / SYLLABLES.length);
  return rest > 0 ? syllable + madeUpWord(rest) : syllable;
}

/** From the most common to the rarest: about 90 English words, and then made-up ones. */
export const VOCABULARY = [
  ...WORDS,
  ...Array.from({ length: 30_000 }, (_, i) => madeUpWord(i + SYLLABLES.length)),
];

/**
 * Posts over 15 years, with about 6 comments each. The first has one for every five posts in the blog.
 * 5% of the comments wait, and 2% are spam.
 */
export function makeSkewedBlog(postCount) {
  const { random, below, logNormal, zipf } = seededRandom(20270102);
  const numbered = (prefix, length) => Array.from({ length }, (_, i) => `${prefix}-${i + 1}`);
  const authors = makeAuthors();
  const [word, author] = [zipf(VOCABULARY), zipf(authors)];
  const [tag, category] = [zipf(numbered('tag', 10_000)), zipf(numbered('category', 20))];
  const several = (length, pick) => Array.from({ length }, pick);
  const sentence = (n) => several(n, word).join(' ');
  const paragraph = (n) => several(n, () => `${sentence(6 + below(10))}.`).join(' ');

  const posts = Array.from({ length: postCount }, (_, i) => ({
    id: i + 1,
    author_id: author().id,
    title: sentence(4 + below(4)),
    slug: `post-${i + 1}`,
    content: several(2 + below(12), () => `<p>${paragraph(6)}</p>`).join('\n'),
    published_at: new Date(START + Math.floor(((END - START) * i) / postCount)).toISOString(),
    tags: [...new Set(several(1 + below(6), tag))],
    categories: [category()],
  }));

  const comments = [];
  for (const post of posts) {
    const approved = [];
    const count = post.id === 1 ? postCount / 5 : Math.floor(logNormal() * 4);
    for (let n = 0; n < count; n++) {
      const odds = random();
      const comment = {
        id: comments.length + 1,
        post_id: post.id,
        parent_id:
          post.id > 1 && random() < 0.3 ? (approved[below(approved.length)] ?? null) : null,
        author_id: author().id,
        content: paragraph(1 + below(3)),
        status: odds < 0.05 ? 'PENDING' : odds < 0.07 ? 'SPAM' : 'APPROVED',
        created_at: new Date(Date.parse(post.published_at) + (n + 1) * 60_000).toISOString(),
      };
      comments.push(comment);
      if (comment.status === 'APPROVED') approved.push(comment.id);
    }
  }
  return { authors, posts, comments };
}
