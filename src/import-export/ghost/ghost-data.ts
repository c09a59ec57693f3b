import { z } from 'zod';
import { ExplainedError } from '../../domain/errors.ts';
import type { ImportNotes } from '../blog-model.ts';

// Ghost has exported from SQLite, MySQL and PostgreSQL, and other tools write its format too, so a
// column's type varies. An invalid value is treated as absent.

/** Accepts a string or a number and returns text. A blank string is treated as absent. */
const optionalText = z
  .union([z.string().regex(/\S/), z.number().transform(String)])
  .optional()
  .catch(undefined);

const keyword = optionalText.transform((text) => text?.trim().toLowerCase());
const flag = z
  .unknown()
  .optional()
  .transform((value) => value === true || value === 1 || value === '1' || value === 'true');
const anything = z.unknown().optional();
const sortOrder = z.coerce.number().catch(0);

/** Columns of `posts_meta`, which other tools put on the post itself. */
const metaColumns = {
  feature_image_alt: optionalText,
  feature_image_caption: optionalText,
  meta_title: optionalText,
  meta_description: optionalText,
  og_image: optionalText,
  twitter_image: optionalText,
  email_only: flag,
};

const postRow = z.object({
  id: optionalText,
  uuid: optionalText,
  title: optionalText,
  slug: optionalText,
  html: optionalText,
  markdown: optionalText,
  plaintext: optionalText,
  mobiledoc: anything,
  lexical: anything,
  custom_excerpt: optionalText,
  feature_image: optionalText,
  image: optionalText,
  type: keyword,
  page: flag,
  featured: flag,
  canonical_url: optionalText,
  status: keyword,
  // An invalid value must not be treated as absent here, because an absent visibility means public.
  visibility: z.string().trim().toLowerCase().nullish().catch('unreadable'),
  author_id: optionalText,
  codeinjection_head: optionalText,
  codeinjection_foot: optionalText,
  created_at: anything,
  updated_at: anything,
  published_at: anything,
  ...metaColumns,
});

const userRow = z.object({
  id: optionalText,
  name: optionalText,
  slug: optionalText,
  email: optionalText,
  bio: optionalText,
  website: optionalText,
  profile_image: optionalText,
  image: optionalText,
  status: keyword,
  created_at: anything,
  updated_at: anything,
});

const tagRow = z.object({
  id: optionalText,
  name: optionalText,
  slug: optionalText,
  description: optionalText,
  feature_image: optionalText,
  image: optionalText,
  visibility: keyword,
  hidden: flag,
});

const metaRow = z.object({ post_id: optionalText, ...metaColumns });
const linkRow = z.object({
  post_id: optionalText,
  tag_id: optionalText,
  author_id: optionalText,
  user_id: optionalText,
  sort_order: sortOrder,
});
const settingRow = z.object({ key: optionalText, value: anything });

const database = z.object({ data: z.looseObject({ posts: z.array(z.unknown()) }) });
const firstOfList = z.tuple([database], z.unknown()).transform(([first]) => first);
const exportFile = z.union([
  z.object({ db: z.union([firstOfList, database]) }).transform(({ db }) => db),
  database,
  firstOfList,
]);

/** The keys that each setting has had, newest first. */
const SETTING_KEYS = {
  title: ['title'],
  description: ['description'],
  language: ['locale', 'lang', 'default_locale', 'defaultLang'],
  timeZone: ['timezone', 'active_timezone', 'activeTimezone'],
  logo: ['logo'],
  icon: ['icon'],
  permalinks: ['permalinks'],
  navigation: ['navigation'],
  secondaryNavigation: ['secondary_navigation'],
};

export type PostRow = z.output<typeof postRow>;
export type UserRow = z.output<typeof userRow>;
export type TagRow = z.output<typeof tagRow>;

/** The parts of an export that an import uses. Passwords and keys are not among them. */
export interface GhostData {
  readonly posts: readonly PostRow[];
  readonly users: readonly UserRow[];
  readonly tags: readonly TagRow[];
  readonly settings: { readonly isPrivate: boolean } & {
    readonly [Name in keyof typeof SETTING_KEYS]?: string;
  };
  tagsOf(post: PostRow): readonly TagRow[];
  /** The primary author comes first. */
  authorIdsOf(post: PostRow): readonly string[];
}

/** Finds the tables in a parsed export of any version, and joins them. */
export function parseGhostData(json: unknown, path: string, notes: ImportNotes): GhostData {
  const data = exportFile.safeParse(json).data?.data;
  if (!data) {
    throw new ExplainedError(
      `${path} is not a Ghost export, as it has no list of posts in db[0].data or data: export the content again from Ghost's settings.`,
    );
  }
  const rawRows = (table: string) => z.array(z.unknown()).safeParse(data[table]).data ?? [];
  const rows = <Row>(table: string, schema: z.ZodType<Row>): Row[] =>
    rawRows(table).flatMap((row, index) => {
      const result = schema.safeParse(row);
      if (!result.success) notes.skip(`${table}[${index}]`, 'It is not a record');
      return result.success ? [result.data] : [];
    });

  for (const table of ['comments', 'members', 'subscribers', 'snippets']) {
    const count = rawRows(table).length;
    if (count) notes.skip(`table "${table}"`, 'This table is not imported', `${count} rows`);
  }

  const metas = new Map(rows('posts_meta', metaRow).map((meta) => [meta.post_id, meta]));
  const tags = new Map(rows('tags', tagRow).map((tag) => [tag.id, tag]));
  const tagIds = linksByPost(rows('posts_tags', linkRow));
  const authorIds = linksByPost(rows('posts_authors', linkRow));
  const settings = new Map(rows('settings', settingRow).map(({ key, value }) => [key, value]));
  const setting = (...keys: string[]) => keys.map((key) => settings.get(key)).find(Boolean);

  return {
    posts: rows('posts', postRow).map((post) => withMeta(post, metas.get(post.id))),
    users: rows('users', userRow),
    tags: [...tags.values()],
    settings: {
      isPrivate: flag.parse(setting('is_private', 'isPrivate')),
      ...Object.fromEntries(
        Object.entries(SETTING_KEYS).map(([name, keys]) => [
          name,
          optionalText.parse(setting(...keys)),
        ]),
      ),
    },
    tagsOf: (post) => [...(tagIds.get(post.id) ?? [])].flatMap((id) => tags.get(id) ?? []),
    authorIdsOf: (post) => [
      ...(authorIds.get(post.id) ?? (post.author_id ? [post.author_id] : [])),
    ],
  };
}

function withMeta(post: PostRow, meta: z.output<typeof metaRow> | undefined): PostRow {
  return {
    ...post,
    ...Object.fromEntries(Object.entries(meta ?? {}).filter(([, value]) => value)),
  };
}

/** Whether the tag only served the site's theme, and was never shown. */
export function isInternal({ slug, name = slug, visibility, hidden }: TagRow): boolean {
  return visibility ? visibility !== 'public' : hidden || (name?.startsWith('#') ?? false);
}

function linksByPost(links: z.output<typeof linkRow>[]): Map<string | undefined, Set<string>> {
  const byPost = new Map<string | undefined, Set<string>>();
  for (const link of links.toSorted((a, b) => a.sort_order - b.sort_order)) {
    const target = link.tag_id ?? link.author_id ?? link.user_id;
    if (link.post_id === undefined || target === undefined) continue;
    byPost.set(link.post_id, (byPost.get(link.post_id) ?? new Set<string>()).add(target));
  }
  return byPost;
}
