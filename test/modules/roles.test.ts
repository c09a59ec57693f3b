import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { expect, it } from 'vitest';
import { fromGlobalId } from '../../src/domain/global-id.ts';
import { guestComment } from '../support/comments.ts';
import { startMailingBlog, tokenOf } from '../support/mailbox.ts';
import { upload } from '../support/media.ts';
import { createCopy, createTag } from '../support/site.ts';

const blog = await startMailingBlog({ SIGN_UP: 'open', MODERATION: 'none' });
const admin = await blog.as('ADMIN');
const other = await blog.as('WRITER');
const third = await blog.as('WRITER');
const password = 'correct horse';
let count = 0;
const newAccount = () => ({ name: 'New', email: `new${++count}@example.com`, password });

/** A signed-in client, with a session rather than an API token. */
async function session(role) {
  const { id, email } = await blog.as(role, { password });
  const { token } = await blog.guest.must('signIn', { input: { email, password } }, 'token');
  return { ...blog.withToken(token), id };
}

async function readOnlyAdmin() {
  const owner = await blog.as('ADMIN');
  const input = { name: 'Read', readOnly: true };
  const { token } = await owner.must('createApiToken', { input }, 'token');
  return { ...blog.withToken(token), id: owner.id, owner };
}

const ACTORS = [
  () => ({ ...blog.guest, id: other.id, owner: other }),
  readOnlyAdmin,
  ...['MEMBER', 'WRITER', 'EDITOR', 'ADMIN'].map((role) => () => session(role)),
];

const newPost = { title: 'Title', content: '' };
const ownPost = (actor) => admin.createPost({ authorId: actor.id });
const othersPost = () => other.createPost();
const othersDraft = () => other.createPost({ publish: false });
/** A member cannot be made a co-author, so their post has none. */
async function coauthoredPost(actor) {
  const post = await third.createPost();
  await admin.outcome('updatePost', { id: post.id, input: { coauthorIds: [actor.id] } });
  return post;
}
const ownComment = async (actor) => (actor.owner ?? actor).addComment(await othersPost());
const commentOn = (makePost) => async (actor) => other.addComment(await makePost(actor));

const POST_WRITES = {
  updatePost: ({ id }) => ({ id, input: { title: 'Changed' } }),
  publishPost: ({ id }) => ({ id }),
  unpublishPost: ({ id }) => ({ id }),
  restorePostRevision: ({ id }) => ({ id, version: 1 }),
  createPreviewToken: ({ id }) => ({ postId: id }),
  deletePost: ({ id }) => ({ id }),
  trashPost: ({ id }) => ({ id }),
};
const COMMENT_WRITES = {
  updateComment: ({ id }) => ({ id, input: { content: 'Changed' } }),
  moderateComment: ({ id }) => ({ id, verdict: 'SPAM' }),
  deleteComment: ({ id }) => ({ id }),
  moderateComments: ({ id }) => ({ ids: [id], verdict: 'SPAM' }),
  deleteComments: ({ id }) => ({ ids: [id] }),
};

const on = (writes, name, make) => async (actor) => writes[name](await make(actor));
const onComment = (name, make) => on(COMMENT_WRITES, name, make);
const withInput = (make) => async (actor) => ({ input: await make(actor) });

const copyOf = (makePost) => async (actor) => createCopy(admin, await makePost(actor));
const asPostId = (makePost) => async (actor) => ({ postId: (await makePost(actor)).id });
const trashed = (makePost) => async (actor) => {
  const { id } = await makePost(actor);
  await admin.must('trashPost', { id });
  return { id };
};
const newTag = async () => ({ id: (await createTag(admin, `Tag ${++count}`)).id });

/** Makes an upload, and gives it to its uploader, who may be a member. */
const uploadOf = (uploaderOf) => async (actor) => {
  const { id } = await upload(blog, admin);
  await blog.sql`update media set uploader_id = ${fromGlobalId('Author', uploaderOf(actor).id)} where id = ${fromGlobalId('Media', id)}`;
  return { id };
};
const MEDIA_WRITES = {
  updateMedia: ({ id }) => ({ id, input: { alt: 'Changed' } }),
  deleteMedia: ({ id }) => ({ id }),
};

/** The writes that are for editors and admins. */
const SITE_WRITES = {
  setMenu: () => ({ name: 'main', items: [] }),
  deleteMenu: async () =>
    (await admin.must('setMenu', { name: 'old', items: [] }, 'menu { name }')).menu,
  setRedirect: () => ({ from: '/from', to: '/to' }),
  deleteRedirect: async () =>
    (await admin.must('setRedirect', { from: '/old', to: '/' }, 'redirect { id }')).redirect,
  createTag: withInput(() => ({ name: `Tag ${++count}` })),
  updateTag: async () => ({ ...(await newTag()), input: { description: 'Changed' } }),
  mergeTags: async () => ({ ids: [(await newTag()).id], into: (await newTag()).id }),
  deleteTag: newTag,
  setBlockList: () => ({ entries: [`word${++count}`] }),
};

// The columns: anonymous, an admin's read-only token, MEMBER, WRITER, EDITOR, ADMIN.
// "y" may; "u" is UNAUTHENTICATED; "f" is FORBIDDEN; "n" is NOT_FOUND; "i" is INVALID.
const CASES = [
  ['createPost', 'as oneself', 'uffyyy', withInput(() => newPost)],
  ['createPost', 'as another', 'ufffyy', withInput(() => ({ ...newPost, authorId: other.id }))],
  ...Object.keys(POST_WRITES).flatMap((name) => [
    [name, 'on their own post', 'uffyyy', on(POST_WRITES, name, ownPost)],
    [name, "on another's post", 'ufffyy', on(POST_WRITES, name, othersPost)],
    [name, "on another's draft", 'ufnnyy', on(POST_WRITES, name, othersDraft)],
  ]),
  ...Object.keys(POST_WRITES).map((name) => [
    name,
    'as a co-author',
    /delete|trash/.test(name) ? 'ufffyy' : 'uffyyy',
    on(POST_WRITES, name, coauthoredPost),
  ]),
  ['createWorkingCopy', 'of their own post', 'uffyyy', asPostId(ownPost)],
  ['createWorkingCopy', 'as a co-author', 'uffyyy', asPostId(coauthoredPost)],
  ['createWorkingCopy', "of another's post", 'ufffyy', asPostId(othersPost)],
  ...['updatePost', 'publishPost', 'deletePost'].flatMap((name) => [
    [name, 'on their own working copy', 'ufnyyy', on(POST_WRITES, name, copyOf(ownPost))],
    [name, "on another's working copy", 'ufnnyy', on(POST_WRITES, name, copyOf(othersPost))],
  ]),
  ['untrashPost', 'on their own post', 'ufnyyy', trashed(ownPost)],
  ['untrashPost', "on another's post", 'ufnnyy', trashed(othersPost)],
  ...[{ featured: true }, { coauthorIds: [third.id] }].flatMap((input) => [
    [
      'createPost',
      `with ${Object.keys(input)}`,
      'ufffyy',
      withInput(() => ({ ...newPost, ...input })),
    ],
    [
      'updatePost',
      `to change ${Object.keys(input)}`,
      'ufffyy',
      async (actor) => ({ id: (await ownPost(actor)).id, input }),
    ],
  ]),
  ...Object.keys(MEDIA_WRITES).flatMap((name) => [
    [
      name,
      'on their own upload',
      'uffyyy',
      on(
        MEDIA_WRITES,
        name,
        uploadOf((actor) => actor),
      ),
    ],
    [
      name,
      "on another's upload",
      'ufffyy',
      on(
        MEDIA_WRITES,
        name,
        uploadOf(() => other),
      ),
    ],
  ]),
  ['updateSite', 'with any setting', 'uffffy', withInput(() => ({ title: `${++count}` }))],
  ...Object.entries(SITE_WRITES).map(([name, makeArgs]) => [
    name,
    'for the site',
    'ufffyy',
    makeArgs,
  ]),
  [
    'updatePost',
    'to give their post away',
    'ufffyy',
    async (actor) => ({ id: (await ownPost(actor)).id, input: { authorId: other.id } }),
  ],
  [
    'addComment',
    'on a published post',
    'yfyyyy',
    withInput(async () => ({
      postId: (await othersPost()).id,
      content: 'x',
      guest: { name: 'G' },
    })),
  ],
  ['updateComment', 'on their own', 'ufyyyy', onComment('updateComment', ownComment)],
  ['updateComment', "on another's", 'ufffff', onComment('updateComment', commentOn(ownPost))],
  ['deleteComment', 'on their own', 'ufyyyy', onComment('deleteComment', ownComment)],
  ['moderateComment', 'on their own', 'ufffyy', onComment('moderateComment', ownComment)],
  ['deleteComments', 'on their own', 'ufyyyy', onComment('deleteComments', ownComment)],
  ...['updateComment', 'deleteComment'].map((name) => [
    name,
    'with its guest token',
    'yfyyyy',
    async () => {
      const comment = await guestComment(blog.guest, await othersPost());
      return { ...COMMENT_WRITES[name](comment), guestToken: comment.guestToken };
    },
  ]),
  ['eraseGuest', 'of any address', 'uffffy', () => ({ email: 'guest@example.com' })],
  ['createPasswordLink', 'for themselves', 'uffffy', ({ id }) => ({ authorId: id })],
  ['requestPasswordReset', 'for anyone', 'yfyyyy', () => ({ email: 'nobody@example.com' })],
  [
    'setPassword',
    'with a link',
    'yfyyyy',
    withInput(async () => {
      const { link } = await admin.must('createPasswordLink', { authorId: third.id }, 'link');
      return { token: tokenOf(link), password };
    }),
  ],
  [
    'createFirstAdmin',
    'once there is an admin',
    'ifiiii',
    withInput(() => ({ ...newAccount(), token: 'any' })),
  ],
  ...['moderateComment', 'deleteComment', 'moderateComments', 'deleteComments'].flatMap((name) => [
    [name, 'on their own post', 'uffyyy', onComment(name, commentOn(ownPost))],
    [name, "on another's post", 'ufffyy', onComment(name, commentOn(othersPost))],
  ]),
  ['signUp', 'when it is open', 'yfyyyy', withInput(newAccount)],
  [
    'signIn',
    'as anyone',
    'yfyyyy',
    withInput(async () => ({ email: (await blog.as('MEMBER', { password })).email, password })),
  ],
  ['signOut', 'of their session', 'ufyyyy', () => ({})],
  [
    'changePassword',
    'of their own',
    'ufyyyy',
    withInput(() => ({ currentPassword: password, newPassword: 'battery staple' })),
  ],
  ['createApiToken', 'for themselves', 'ufyyyy', withInput(() => ({ name: 'Token' }))],
  ['revokeApiToken', 'of their own', 'ufyyyy', (actor) => firstToken(actor.owner ?? actor)],
  ['revokeApiToken', 'of another', 'ufnnnn', () => firstToken(other)],
  ['createAuthor', 'of any role', 'uffffy', withInput(newAccount)],
  ['updateAuthor', 'on themselves', 'ufyyyy', ({ id }) => ({ id, input: { bio: 'Me' } })],
  ['updateAuthor', 'on another', 'uffffy', () => ({ id: other.id, input: { bio: `${++count}` } })],
  [
    'updateAuthor',
    'to change their own role',
    'uffffy',
    async (actor) => {
      const { role } = (await admin.query(`{ author(id: "${actor.id}") { role } }`)).author;
      return { id: actor.id, input: { role: role === 'ADMIN' ? 'EDITOR' : 'ADMIN' } };
    },
  ],
  ['deleteAuthor', 'on another', 'uffffy', async () => ({ id: (await blog.as('MEMBER')).id })],
  ['deleteAuthor', 'on themselves', 'uffffy', ({ id }) => ({ id })],
];

async function firstToken(client) {
  return (await client.query('{ viewer { apiTokens { id } } }')).viewer.apiTokens[0];
}

const LETTERS = { OK: 'y', UNAUTHENTICATED: 'u', FORBIDDEN: 'f', NOT_FOUND: 'n', INVALID: 'i' };
const actors = await Promise.all(ACTORS.map((make) => make()));
const SPENDS_ACTOR = /signOut|changePassword|revokeApiToken|Author/;

it.each(CASES)('%s %s is allowed as: %s', async (name, _what, expected, makeArgs) => {
  let outcomes = '';
  for (const [column, make] of ACTORS.entries()) {
    const actor = SPENDS_ACTOR.test(name) ? await make() : actors[column];
    const outcome = await actor.outcome(name, await makeArgs(actor));
    outcomes += LETTERS[outcome] ?? outcome;
  }
  expect(outcomes).toBe(expected);
});

it('has a case for every mutation', () => {
  const mutations = buildSchema(readFileSync('schema.graphql', 'utf8')).getMutationType();
  expect(new Set(CASES.map(([name]) => name))).toEqual(new Set(Object.keys(mutations.getFields())));
});

it.each([
  ['viewerCanEdit', 'updateComment'],
  ['viewerCanDelete', 'deleteComment'],
  ['viewerCanModerate', 'moderateComment'],
])("answers a comment's %s as %s would", async (field, name) => {
  for (const actor of actors) {
    for (const make of [ownComment, commentOn(ownPost), commentOn(othersPost)]) {
      const comment = await make(actor);
      const seen = (await actor.query(`{ comment(id: "${comment.id}") { ${field} } }`)).comment;
      expect(seen[field]).toBe((await actor.outcome(name, COMMENT_WRITES[name](comment))) === 'OK');
    }
  }
});

it.each([
  ['viewerCanEdit', 'updatePost'],
  ['viewerCanDelete', 'deletePost'],
])("answers a post's %s as %s would", async (field, name) => {
  for (const actor of actors) {
    for (const post of [await ownPost(actor), await othersPost(), await coauthoredPost(actor)]) {
      const seen = (await actor.query(`{ post(id: "${post.id}") { ${field} } }`)).post;
      const outcome = await actor.outcome(name, POST_WRITES[name](post));
      expect(seen[field]).toBe(outcome === 'OK');
    }
  }
});
