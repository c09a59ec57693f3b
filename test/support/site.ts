import { isDeepStrictEqual } from 'node:util';
import { until } from './sockets.ts';

/** Creates a tag, and returns its `id` and `slug`. */
export async function createTag(editor, name, input = {}) {
  return (await editor.must('createTag', { input: { name, ...input } }, 'tag { id slug }')).tag;
}

export function createCategory(editor, name, parent = undefined) {
  return createTag(editor, name, { taxonomy: 'CATEGORY', parentId: parent?.id });
}

/** Some fields of the post with this id, as the client sees them. */
export async function readPost(client, { id }, fields) {
  return (await client.query(`{ post(id: "${id}") { ${fields} } }`)).post;
}

export async function createCopy(client, { id }) {
  return (await client.must('createWorkingCopy', { postId: id }, 'post { id }')).post;
}

export function editPost(client, { id }, input) {
  return client.must('updatePost', { id, input });
}

export async function titlesOf(client, args = 'first: 100') {
  return (await client.query(`{ posts(${args}) { nodes { title } } }`)).posts.nodes.map(
    ({ title }) => title,
  );
}

/** Describes what `route` gives, as in `Post hello`, `308 /posts/hello` or `404`. */
export async function routesOf(client, paths) {
  const fields = paths.map((path, n) => `r${n}: route(path: ${JSON.stringify(path)}) { ...R }`);
  const data = await client.query(`{ ${fields} } fragment R on Route { __typename
    ... on Post { slug } ... on Tag { slug } ... on Author { slug } ... on Redirect { url permanent } }`);
  return Object.values(data).map((route) => {
    if (!route?.url) return route ? `${route.__typename} ${route.slug}` : '404';
    return `${route.permanent ? 308 : 307} ${route.url.replace('https://blog.example', '')}`;
  });
}

/** Waits until an instance has heard of the settings that another one wrote. */
export function untilSiteIsCurrent({ app }) {
  const { site } = app.services;
  return until(async () => isDeepStrictEqual(await site.get(), await site.read()));
}
