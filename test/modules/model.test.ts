import fc from 'fast-check';
import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { mutation } from '../support/client.ts';
import { runs } from '../support/random-runs.ts';
import { BlogModel, PUBLIC_VIEW } from './blog-model.ts';

const STEPS = runs(250);
const ROLES = ['ADMIN', 'EDITOR', 'WRITER', 'WRITER', 'MEMBER', 'MEMBER', 'MEMBER'];
const TAGS = ['red', 'green', 'blue'];

/** Each function returns a mutation's name and arguments. `pick` chooses a random list item. */
const MOVES = {
  createPost: ({ pick, n }) => ({
    input: {
      title: `post ${n}`,
      content: '',
      tags: [pick(TAGS)],
      kind: pick(['POST', 'POST', 'PAGE']),
      publish: pick([true, true, false]),
    },
  }),
  updatePost: ({ pick, post }) => ({
    id: post,
    input: {
      tags: [...new Set([pick(TAGS), pick(TAGS)])],
      commentsOpen: pick([true, true, true, false]),
    },
  }),
  publishPost: ({ pick, post }) => ({
    id: post,
    at: `${pick([2001, 2001, 2002, 2999])}-01-01T00:00:00.000Z`,
  }),
  unpublishPost: ({ post }) => ({ id: post }),
  deletePost: ({ post }) => ({ id: post }),
  addComment: ({ pick, n, post, model, actor }) => {
    const approved = model.comments.filter(({ status }) => status === 'APPROVED');
    const parent = pick([undefined, undefined, model.comments.at(-1), ...approved.slice(-3)]);
    const guest = actor ? undefined : { name: 'Guest' };
    return {
      input: {
        postId: parent?.post.id ?? post,
        parentId: parent?.id,
        content: `comment ${n}`,
        guest,
      },
    };
  },
  updateComment: ({ n, comment }) => ({ id: comment, input: { content: `edit ${n}` } }),
  moderateComment: ({ pick, comment }) => ({
    id: comment,
    verdict: pick(['APPROVE', 'APPROVE', 'HOLD', 'SPAM']),
  }),
  deleteComment: ({ comment }) => ({ id: comment }),
  updateAuthor: ({ pick, model }) => ({
    id: pick(model.authors.slice(1)).id,
    input: { role: pick(ROLES.slice(1)) },
  }),
  deleteAuthor: ({ pick, model }) => ({
    id: pick(model.authors.slice(1)).id,
    transferPostsTo: model.authors[0].id,
  }),
};

const WEIGHTS = {
  createPost: 3,
  addComment: 14,
  moderateComment: 8,
  deleteComment: 3,
  publishPost: 3,
  updateComment: 3,
};
const NAMES = Object.keys(MOVES).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));
const SELECTIONS = { createPost: 'post { id publishedAt }', addComment: 'comment { id }' };

it.each([1, 2, 3])(
  'agrees with a model after each of a run of random writes (seed %i)',
  async (seed) => {
    const blog = await startBlog();
    const model = new BlogModel();
    const clients = new Map([[null, blog.guest]]);
    const join = async (role) => {
      const client = await blog.as(role);
      clients.set(model.addAuthor(client.id, client.name, role), client);
    };
    for (const role of ROLES) await join(role);

    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: STEPS * 10 });
    const pick = (list) => list[numbers.pop() % list.length];
    let placeholders = 0;

    for (let n = 0; n < STEPS; n++) {
      const name = pick(NAMES);
      const [admin] = model.authors;
      const actor = pick([null, admin, admin, admin, ...model.authors]);
      const post = pick(model.posts.slice(-4))?.id ?? 'none';
      const recent = model.comments.slice(-8);
      const comment =
        pick([...recent, ...recent.flatMap((each) => each.parent ?? [])])?.id ?? 'none';
      const args = MOVES[name]({ pick, n, model, actor, post, comment });

      const { data, errors } = await clients
        .get(actor)
        .send(mutation(name, args, SELECTIONS[name]));
      expect(errors?.[0].extensions.code ?? 'FORBIDDEN').toMatch(/FORBIDDEN|UNAUTHENTICATED/);
      const succeeded = data[name]?.userErrors.length === 0;
      const apply = model[name](actor, args);
      expect(succeeded, `step ${n}: ${name}`).toBe(Boolean(apply));
      if (apply) apply(data[name]);
      if (apply && name === 'deleteAuthor') await join(pick(ROLES.slice(1)));

      const view = await blog.guest.query(PUBLIC_VIEW);
      expect(view, `after step ${n}: ${name}`).toEqual(model.publicView());
      if (JSON.stringify(view).includes('DELETED')) placeholders++;
    }
    expect(placeholders).toBeGreaterThan(0);
  },
);
