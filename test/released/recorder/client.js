import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';

const MUTATIONS = buildSchema(readFileSync('schema.graphql', 'utf8')).getMutationType().getFields();

/** A GraphQL client that throws on any error. Without a token it acts as a guest. */
export function clientOf(url, token) {
  async function query(text, variables = {}) {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify({ query: text, variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(`${text} failed: ${JSON.stringify(errors)}`);
    return data;
  }

  /** Runs a mutation, and returns the `selection` of its payload. */
  async function must(name, args, selection = '') {
    const used = MUTATIONS[name].args.filter((arg) => arg.name in args);
    const declared = used.map((arg) => `$${arg.name}: ${arg.type}`);
    const passed = Object.keys(args).map((arg) => `${arg}: $${arg}`);
    const text = `mutation (${declared}) { ${name}(${passed}) { ${selection} userErrors { message } } }`;
    const { userErrors, ...payload } = (await query(text, args))[name];
    if (userErrors.length > 0) throw new Error(`${name} failed: ${JSON.stringify(userErrors)}`);
    return payload;
  }

  return { token, query, must };
}
