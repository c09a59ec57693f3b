/** Matches a marker: a unique word put into one stored text, to detect that text in an answer. */
export const MARKER = /mk\d+x/g;
export const PASSWORD = 'correct horse';

export const RULE_PATHS = ['/one', '/two', '/three', '/four', '/five', '/six'];

const encode = (text) => Buffer.from(text).toString('base64url');
const cursor = (...parts) => encode(JSON.stringify(parts));

const BAD = {
  ID: ['', '7', 'no id', encode('Post:0'), encode('Post:999999'), encode('Comment:2147483648')],
  Int: [-1, 101, 501, 10_001, 2 ** 31 - 1, -(2 ** 31)],
  Float: [-1, 1e300],
  DateTime: ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z', '1900-01-01T00:00:00+14:00'],
  String: [
    ...['', ' ', '\0', 'a\0b', '\ud800', '%', '%00', '%E0%A4%A', "'; --", '\\', '"', '-', 'İß𝒳'],
    ...['<script>', '/../..', '__proto__', 'a & !b:*', 'x'.repeat(2_001), '\u0301'.repeat(90)],
  ],
  cursor: [
    ...['old', '', cursor('published', 0, 0), cursor('created', 253402300799999, 2 ** 31 - 1)],
    ...[cursor('thread', 'A', 1), cursor('name', '', 1), cursor('score', 1e99, 1), cursor()],
  ],
};

const GOOD = {
  Int: [0, 1, 1, 2, 3, 5, 20],
  Float: [0, 0.5, 2],
  Boolean: [true, false],
  DateTime: ['2001-02-03T04:05:06Z', '2020-01-01T00:00:00.5+05:45', '2999-01-01T00:00:00Z'],
};

/** The type of each id whose argument and field do not name it. */
const ID_TYPES = { transferPostsTo: 'Author', categoryIds: 'Tag', deleteRedirect: 'RedirectRule' };

/**
 * Scalars for arguments, chosen by the argument's type and name. Ids, cursors, slugs and tokens are
 * learnt from answers, so a type that is added to the schema needs nothing here.
 */
export function knownValues({ below, pick }) {
  const pools = new Map();
  let markers = 0;
  const marker = () => `mk${++markers}x`;
  const add = (name, value) => pools.set(name, [...new Set(pools.get(name)).add(value)]);
  const from = (name) => (pools.has(name) ? pick(pools.get(name)) : undefined);

  /** `path` has the names of the fields that lead to `value`, without the aliases' numbers. */
  function learn(value, path = []) {
    if (Array.isArray(value)) return value.forEach((item) => learn(item, path));
    if (typeof value === 'object') {
      for (const key in value) learn(value[key], [...path, key.replace(/_\d+$/, '')]);
    } else if (typeof value === 'string') {
      const name = path.at(-1);
      const type = /^([A-Z]\w+):\d+$/.exec(Buffer.from(value, 'base64url').toString())?.[1];
      if (name === 'id' && type) add(`id ${type}`, value);
      else if (/cursor$/i.test(name)) add(`cursor ${path.at(-3)}`, value);
      else if (['slug', 'url', 'email', 'guestToken'].includes(name)) add(name, value);
      else if (name === 'token' && path.includes('createPreviewToken')) add('previewToken', value);
    }
  }

  function goodId(name, fieldName) {
    const types = [...pools.keys()].flatMap((key) => /^id (.+)/.exec(key)?.[1] ?? []);
    const named = (text) => types.find((type) => text.toLowerCase().includes(type.toLowerCase()));
    const type = ID_TYPES[name] ?? ID_TYPES[fieldName] ?? named(name) ?? named(fieldName);
    return from(`id ${type ?? pick(types)}`);
  }

  function goodText(name, fieldName, isWrite) {
    const isNew = isWrite && below(4) > 0;
    if (/slugs?$/i.test(name)) return isNew ? marker() : from('slug');
    if (/email/i.test(name))
      return isNew && fieldName !== 'signIn' ? `${marker()}@example.com` : from('email');
    if (/password/i.test(name)) return PASSWORD;
    if (/^(url|website|canonicalUrl)$/.test(name)) return `https://example.com/${marker()}`;
    if (['path', 'to'].includes(name)) return pick([from('url'), from('url'), pick(RULE_PATHS)]);
    if (name === 'from') return pick(RULE_PATHS);
    if (name === 'previewPath') return '/preview/{token}';
    if (name.endsWith('Path')) return pick(['/{slug}', '/a/{slug}', '/{year}/{slug}']);
    if (name === 'timeZone') return pick(['UTC', 'Asia/Tokyo']);
    // Another language for the site would index posts in the background, between two equal queries.
    if (/language/i.test(name))
      return pick(fieldName === 'updateSite' ? ['en', 'en-GB'] : ['en', 'de', 'pt-BR']);
    if (name === 'name' && /menu/i.test(fieldName)) return pick(['main', 'footer']);
    if (name === 'idempotencyKey') return pick(['one', 'two', marker()]);
    if (name === 'honeypot') return pick(['', '', '', 'x']);
    if (name === 'guestToken') return pick(['', from(name)]);
    if (isWrite) return `herons ${marker()}`;
    return (
      from(name) ?? pick(['herons', '"grey herons"', 'herons -grey', `mk${below(markers + 1)}x`])
    );
  }

  function scalar(typeName, name, fieldName, isWrite) {
    if (['after', 'before'].includes(name)) {
      return (below(3) > 0 && from(`cursor ${fieldName}`)) || pick(BAD.cursor);
    }
    if (typeName in BAD && below(12) === 0) return pick(BAD[typeName]);
    if (typeName === 'ID') return below(12) === 0 ? goodId('', '') : goodId(name, fieldName);
    if (typeName === 'String') return goodText(name, fieldName, isWrite) ?? 'unknown';
    if (typeName in GOOD) return pick(GOOD[typeName]);
    throw new Error(`Add values for the scalar ${typeName} to known-values.ts.`);
  }

  return { marker, learn, scalar };
}
