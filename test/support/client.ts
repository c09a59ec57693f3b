import { globalAgent } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect } from 'vitest';
import { openRequest } from './raw-request.ts';

/** A GraphQL client over HTTP. Without a token it acts as a guest. */
export function clientOf(url, token = undefined, headers = {}) {
  const requestFor = (query, variables) => ({
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    },
    body: JSON.stringify({ query, variables }),
  });

  /** The HTTP response, from `fetch`. */
  const post = (query, variables = undefined) => fetch(url, requestFor(query, variables));

  /** The whole result: `data` and `errors`. This avoids `fetch`, which needs more CPU time. */
  async function send(query, variables = undefined) {
    return json(await openRequest(url, { ...requestFor(query, variables), agent: globalAgent }));
  }

  /** The result's `data`. Throws if there are errors. */
  async function query(text, variables = undefined) {
    const { data, errors } = await send(text, variables);
    if (errors) throw new Error(`${text} failed: ${JSON.stringify(errors)}`);
    return data;
  }

  /** The payload of `mutation { <call> { <selection> userErrors } }`, with its arguments inlined. */
  async function mutate(name, args, selection = '') {
    return (await query(mutation(name, args, selection)))[name];
  }

  /** Like `mutate`, but throws on `userErrors`. */
  async function must(name, args, selection = '') {
    const { userErrors, ...payload } = await mutate(name, args, selection);
    if (userErrors.length > 0) throw new Error(`${name} failed: ${JSON.stringify(userErrors)}`);
    return payload;
  }

  /** Runs a mutation, and returns `OK` or the code of its first top-level error or user error. */
  async function outcome(name, args) {
    const { data, errors } = await send(mutation(name, args));
    return errors?.[0].extensions.code ?? data[name].userErrors[0]?.code ?? 'OK';
  }

  /** Each of a mutation's `userErrors`, as in `TAKEN input.slug`. */
  async function problems(name, args) {
    const { userErrors } = await mutate(name, args);
    return userErrors.map(({ code, field }) => `${code} ${field?.join('.')}`);
  }

  /** The code of a query's first top-level error. */
  async function errorCode(text, variables = undefined) {
    const { errors } = await send(text, variables);
    expect(errors).toBeDefined();
    return errors[0].extensions.code;
  }

  async function createPost(input = {}) {
    const full = { title: 'A post', content: 'Some words.', publish: true, ...input };
    return (await must('createPost', { input: full }, 'post { id slug version }')).post;
  }

  async function addComment(post, input = {}) {
    const guest = token ? undefined : { name: 'A guest' };
    const full = { postId: post.id, content: 'A comment.', guest, ...input };
    return (await must('addComment', { input: full }, 'comment { id status }')).comment;
  }

  return {
    ...{ token, post, send, query, mutate, must, outcome, problems, errorCode },
    ...{ createPost, addComment },
  };
}

const ENUM_ARGUMENTS = ['format', 'kind', 'moderation', 'role', 'taxonomy', 'verdict'];

export function mutation(name, args, selection = '') {
  const list = Object.keys(args).length > 0 ? `(${literal(args).slice(1, -1)})` : '';
  return `mutation { ${name}${list} { ${selection} userErrors { code field message } } }`;
}

function literal(value, name = '') {
  if (value === null || typeof value !== 'object') {
    return ENUM_ARGUMENTS.includes(name) ? String(value) : JSON.stringify(value);
  }
  if (Array.isArray(value)) return `[${value.map((item) => literal(item))}]`;
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${fields.map(([key, item]) => `${key}: ${literal(item, key)}`)}}`;
}
