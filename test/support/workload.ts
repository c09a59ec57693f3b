import { expect } from 'vitest';
import { defer } from './cleanup.ts';

const WRITERS = 6;

/**
 * Writes posts, edits, comments and replies from several loops at once, and records each write that
 * was acknowledged. After a failure, a loop starts its next post.
 */
export function startWriting(client) {
  const acknowledged = { posts: [], edits: [], comments: [] };
  let isWriting = true;

  async function writeOnePost() {
    const post = await client.createPost({ title: 'Tide', tags: ['sea', 'moon'] });
    acknowledged.posts.push(post.id);
    const parent = await client.addComment(post);
    acknowledged.comments.push(parent.id);
    await client.must('updatePost', { id: post.id, input: { content: 'Edited.' } });
    acknowledged.edits.push(post.id);
    acknowledged.comments.push((await client.addComment(post, { parentId: parent.id })).id);
  }

  const loops = Array.from({ length: WRITERS }, async () => {
    while (isWriting) await writeOnePost().catch(() => {});
  });
  const stop = () => {
    isWriting = false;
    return Promise.all(loops).then(() => acknowledged);
  };
  defer(stop);
  return {
    stop,
    /** Returns after a few more writes, with all the writes acknowledged so far. */
    async progress() {
      const goal = acknowledged.edits.length + 2 * WRITERS;
      await expect.poll(() => acknowledged.edits.length).toBeGreaterThanOrEqual(goal);
      return structuredClone(acknowledged);
    },
  };
}

/** The acknowledged writes that the blog does not have. */
export async function findLost(client, { posts, edits, comments }) {
  const ids = [...posts, ...comments];
  const lost = [];
  for (let start = 0; start < ids.length; start += 100) {
    const page = ids.slice(start, start + 100);
    const { nodes } = await client.query(
      'query ($page: [ID!]!) { nodes(ids: $page) { id ... on Post { content } } }',
      { page },
    );
    const isLost = (id, at) =>
      !nodes[at] || (edits.includes(id) && nodes[at].content !== 'Edited.');
    lost.push(...page.filter(isLost));
  }
  return lost;
}

/** The rows of `startWriting` that lack a part, or whose counts disagree with what they count. */
export async function findHalfWritten(sql) {
  const rows = await sql`
    select 'post ' || id as row from posts
    where version <> (select count(*) from revisions where post_id = posts.id)
      or comment_count <> (select count(*) from comments where post_id = posts.id)
      or 2 <> (select count(*) from post_tags where post_id = posts.id)
      or not exists (select from post_slugs where post_id = posts.id)
      or not exists (select from passages where post_id = posts.id)
      or not exists (
        select from post_html where post_id = posts.id and (html like '%Edited%') = (version = 2))
    union all
    select 'comment ' || id from comments parent
    where reply_count <> (select count(*) from comments where parent_id = parent.id)`;
  return rows.map(({ row }) => row);
}
