// Generates the blog that every server is loaded with. It is the same on every run and machine.
import { seededRandom } from './random.mjs';

const AUTHORS = 200;

export const WORDS =
  `the a of and to in that is for with as on by it from at this but not or have they you one all when there
  river garden kernel window letter market winter engine paper harbour signal mountain kitchen theory journey silver
  library morning pattern machine village colour measure question bridge forest station history music coffee
  build read write carry follow notice change gather repair explain wander compare remember begin finish borrow
  quiet bright narrow simple ancient careful sudden gentle strange useful distant early honest plain rough warm`.split(
    /\s+/,
  );
const FIRST =
  'Ada Ben Cleo Dev Elif Finn Gita Hugo Ines Jon Kira Luis Mina Noor Omar Pia Quin Rosa Sami Tove'.split(
    ' ',
  );
const LAST = 'Abe Brandt Costa Dahl Eze Faro Gray Horvat Ito Jain'.split(' ');
const HOUR = 3_600_000,
  START = Date.UTC(2018, 0, 1);

export function makeAuthors() {
  return Array.from({ length: AUTHORS }, (_, i) => {
    const name = `${FIRST[i % 20]} ${LAST[Math.floor(i / 20)]}`;
    const slug = name.toLowerCase().replace(' ', '-');
    return { id: i + 1, name, slug, email: `${slug}@example.com` };
  });
}

/** 10,000 posts and 200,000 comments, times `scale`. */
export function makeBlog(scale = 1) {
  const [POSTS, COMMENTS] = [10_000 * scale, 200_000 * scale];
  const { random, below, logNormal } = seededRandom(20260101);
  const words = (n) => Array.from({ length: n }, () => WORDS[below(WORDS.length)]).join(' ');
  const sentence = (n) => words(n).replace(/^./, (c) => c.toUpperCase());
  const paragraph = (n) => Array.from({ length: n }, () => `${sentence(6 + below(10))}.`).join(' ');

  const authors = makeAuthors();
  const posts = Array.from({ length: POSTS }, (_, i) => {
    const title = sentence(4 + below(4));
    return {
      id: i + 1,
      author_id: 1 + below(AUTHORS),
      title,
      slug: `${title.toLowerCase().replaceAll(' ', '-')}-${i + 1}`,
      content: Array.from({ length: 8 }, () => `<p>${paragraph(6)}</p>`).join('\n'),
      published_at: new Date(START + (i * 6 * HOUR) / scale).toISOString(),
    };
  });

  // Popularity is log-normal: most posts get about a dozen comments and a few get hundreds.
  const weights = posts.map(logNormal);
  const total = weights.reduce((a, b) => a + b);
  const comments = [];
  let share = 0;
  for (const [i, post] of posts.entries()) {
    const first = comments.length;
    share += weights[i];
    for (let n = 0; comments.length < Math.round((share / total) * COMMENTS); n++) {
      comments.push({
        id: comments.length + 1,
        post_id: post.id,
        parent_id: n > 0 && random() < 0.3 ? comments[first + below(n)].id : null,
        author_id: 1 + below(AUTHORS),
        content: paragraph(1 + below(4)),
        created_at: new Date(Date.parse(post.published_at) + (n + 1) * 60_000).toISOString(),
      });
    }
  }
  return { authors, posts, comments };
}
