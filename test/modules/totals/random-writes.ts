import { toGlobalId } from '../../../src/domain/global-id.ts';
import { author, comment, discussion, post } from '../../import-export/import/sources.ts';

const TAGS = ['red', 'green', 'blue', 'grey'];
// Near the ends of months, where a time zone decides the month.
const DATES = [
  '2020-12-31T14:59:59.999Z',
  '2020-12-31T15:00:00Z',
  '2021-01-01T00:00:00Z',
  '2021-03-01T07:00:00Z',
];

/**
 * Returns each write that can change a count, by name. A write takes a function that gives the next
 * random number below its argument, and returns `OK` or the code of the refusal.
 */
export function randomWrites(blog, { admin, writers, member }) {
  let made = 0;
  return (below) => {
    const one = (list) => list[below(list.length)];
    const some = (list) => list.filter(() => below(3) === 0);
    const idsOf = async (type, table, where = 'true') =>
      (await blog.sql.unsafe(`select id from ${table} where ${where} order by id`)).map(({ id }) =>
        toGlobalId(type, id),
      );
    const anyOf = async (type, ...rest) =>
      one(await idsOf(type, ...rest)) ?? toGlobalId(type, 999_999);
    const anyPost = (where = undefined) => anyOf('Post', 'posts', where);
    const openPost = () => anyPost("status = 'PUBLISHED'");
    const anyComment = () => anyOf('Comment', 'comments', "status <> 'DELETED'");
    const categories = () => idsOf('Tag', 'tags', "taxonomy = 'CATEGORY'");
    const anyCategory = async () => one(await categories());
    const details = async () => ({
      tags: some(TAGS),
      categoryIds: some(await categories()),
      coauthorIds: some(writers).map(({ id }) => id),
      customLanguage: one([null, 'de']),
    });
    const onPost =
      (name, where = undefined) =>
      async () =>
        admin.outcome(name, { id: await anyPost(where) });
    const addComment =
      (client, guest = undefined) =>
      async () =>
        client.outcome('addComment', {
          input: { postId: await openPost(), content: one(['Hello', 'casino']), guest },
        });
    const imported = () => comment(`c${++made}`, { status: one(['APPROVED', 'PENDING', 'SPAM']) });

    return {
      async createPost() {
        const input = {
          title: 'A',
          content: 'B',
          publish: below(4) > 0,
          kind: one(['POST', 'POST', 'PAGE']),
        };
        return one([admin, ...writers]).outcome('createPost', {
          input: { ...input, ...(await details()) },
        });
      },
      updatePost: async () =>
        admin.outcome('updatePost', { id: await anyPost(), input: await details() }),
      changeAuthor: async () =>
        admin.outcome('updatePost', { id: await anyPost(), input: { authorId: one(writers).id } }),
      publishPost: async () =>
        admin.outcome('publishPost', {
          id: await anyPost(),
          at: one([...DATES, '2999-01-01T00:00:00Z']),
        }),
      unpublishPost: onPost('unpublishPost'),
      trashPost: onPost('trashPost'),
      untrashPost: onPost('untrashPost', "status = 'TRASHED'"),
      deletePost: onPost('deletePost'),
      createWorkingCopy: async () =>
        admin.outcome('createWorkingCopy', { postId: await openPost() }),
      guestComment: addComment(blog.guest, { name: 'Gull', email: 'gull@example.org' }),
      memberComment: addComment(member),
      writerComment: addComment(one(writers)),
      moderate: async () =>
        admin.outcome('moderateComment', {
          id: await anyComment(),
          verdict: one(['APPROVE', 'HOLD', 'SPAM']),
        }),
      deleteComment: async () => admin.outcome('deleteComment', { id: await anyComment() }),
      eraseGuest: () => admin.outcome('eraseGuest', { email: 'gull@example.org' }),
      createCategory: async () =>
        admin.outcome('createTag', {
          input: {
            name: `Category ${++made}`,
            taxonomy: 'CATEGORY',
            parentId: await anyCategory(),
          },
        }),
      moveCategory: async () =>
        admin.outcome('updateTag', {
          id: await anyOf('Tag', 'tags'),
          input: { parentId: one([null, ...(await categories())]) },
        }),
      mergeTags: async () =>
        admin.outcome('mergeTags', {
          ids: [await anyOf('Tag', 'tags')],
          into: await anyOf('Tag', 'tags'),
        }),
      deleteTag: async () => admin.outcome('deleteTag', { id: await anyOf('Tag', 'tags') }),
      async deleteAuthor() {
        const id = await anyOf('Author', 'authors', "name like 'imported%'");
        return admin.outcome('deleteAuthor', { id, transferPostsTo: one(writers).id });
      },
      async import() {
        const key = `imported-${++made}`;
        const old = one(
          await blog.sql`select slug from posts where original_id is null order by id`,
        );
        const items = [
          author(key),
          post(key, {
            ...{
              authorKey: key,
              publishedAt: new Date(one(DATES)),
              comments: [imported(), imported()],
            },
            tags: some(TAGS).map((name) => ({ name })),
          }),
          discussion(`/${old?.slug}`, imported()),
        ];
        // A row that the import needs may be deleted meanwhile, and then it stores nothing.
        return blog.app.services.imports
          .run(async function* () {
            yield* items;
          })
          .then(
            () => 'OK',
            () => 'CONFLICT',
          );
      },
    };
  };
}
