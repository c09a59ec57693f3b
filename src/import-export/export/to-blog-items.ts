// Maps rows to the model. What has no value is left undefined, so that a writer omits it.
import { type Image, toImage } from '../../domain/image.ts';
import type { Site } from '../../domain/site.ts';
import type { Media, MediaFields, StoredFile } from '../../modules/media/media.ts';
import type { MenuEntry } from '../../modules/menus/menu.ts';
import { toCustomFields } from '../../modules/posts/custom-fields.ts';
import type { CustomSeo } from '../../modules/posts/custom-seo.ts';
import type { Tag } from '../../modules/tags/tag.ts';
import type {
  BlogAuthor,
  BlogImage,
  BlogMenuItem,
  BlogSeo,
  BlogUpload,
  DeclaredTag,
  ExportedComment,
  ExportedPost,
  ImportHint,
} from '../blog-model.ts';
import { addressOf } from '../old-paths.ts';
import { unlessEmpty } from '../unless-empty.ts';
import type { AuthorRow, CommentRow, TagRow, WholePost } from './export-repository.ts';

export type KeysById = ReadonlyMap<number | null, string>;
/** Requires optional fields too, so that a field without a column of its name is not forgotten. */
type Complete<Item> = Item & Record<keyof Item, unknown>;
type WithoutNulls<Row> = {
  [Name in keyof Row]: null extends Row[Name] ? NonNullable<Row[Name]> | undefined : Row[Name];
};

export function toExportedPost(
  whole: WholePost,
  tags: readonly Tag[],
  authors: KeysById,
  site: Site,
): ExportedPost {
  const { post, html, revisions } = whole;
  const { kind, slug } = post;
  const commentKeys = keysById(whole.comments);
  return {
    ...nullsToUndefined(post),
    type: 'post',
    key: post.uid,
    html,
    url: site.urlOf({ kind, slug, date: post.sortDate }),
    status: post.status === 'TRASHED' ? 'DRAFT' : post.status,
    content: revisions.at(-1)?.content ?? '',
    coverImage: toBlogImage(toImage(post.coverUrl, post.coverAlt, post.coverCaption)),
    lastPublicSlug: post.formerPublishedAt ? post.lastPublicSlug : undefined,
    authorKey: authors.get(post.authorId),
    coauthorKeys: unlessEmpty(post.coauthorIds.flatMap((id) => authors.get(id) ?? [])),
    featured: post.featured || undefined,
    customSeo: post.customSeo ? toBlogSeo(post.customSeo) : undefined,
    customFields: unlessEmpty(toCustomFields(whole.customFields)),
    tags: tags.map(({ name, slug, taxonomy }) =>
      taxonomy === 'TAG' ? { name, slug } : { name, slug, taxonomy },
    ),
    oldAddresses: whole.oldPaths.map(addressOf),
    formerSlugs: whole.slugs.filter((each) => each !== slug),
    formerDates: unlessEmpty(whole.formerDates),
    revisions: revisions.map((row) => ({
      ...row,
      editorKey: authors.get(row.editorId),
      isAutosave: row.isAutosave || undefined,
    })),
    comments: whole.comments.map((row) => toExportedComment(row, commentKeys, authors)),
    workingCopy: undefined,
  } satisfies Complete<ExportedPost>;
}

export function toDeclaredTag(row: TagRow, tagSlugs: KeysById): Complete<DeclaredTag> {
  return {
    ...nullsToUndefined(row),
    parentSlug: tagSlugs.get(row.parentId),
    image: toBlogImage(row.image),
    formerSlugs: unlessEmpty(row.formerSlugs),
  };
}

export function toBlogMenuItem(
  item: MenuEntry,
  posts: KeysById,
  tagSlugs: KeysById,
): Complete<Omit<BlogMenuItem, ImportHint>> {
  return {
    label: item.label,
    url: item.url ?? undefined,
    postKey: posts.get(item.postId),
    tagSlug: tagSlugs.get(item.tagId),
    children: unlessEmpty(item.children.map((child) => toBlogMenuItem(child, posts, tagSlugs))),
  };
}

export function toBlogUpload(
  media: Media,
  { digest }: StoredFile,
  authors: KeysById,
): Complete<BlogUpload> {
  const path = media.path().slice('/media/'.length);
  return {
    ...nullsToUndefined<MediaFields>(media),
    path,
    digest,
    uploaderKey: authors.get(media.uploaderId),
  };
}

export function keysById(rows: readonly { id: number; uid: string }[]): KeysById {
  return new Map(rows.map(({ id, uid }) => [id, uid]));
}

export function toBlogAuthor(row: AuthorRow): Complete<BlogAuthor> {
  const avatar = toBlogImage(toImage(row.avatarUrl, row.avatarAlt, row.avatarCaption));
  return {
    ...nullsToUndefined(row),
    type: 'author',
    key: row.uid,
    avatar,
    formerSlugs: unlessEmpty(row.formerSlugs),
  };
}

function toExportedComment(row: CommentRow, comments: KeysById, authors: KeysById) {
  const { isCaught, notifyOfReplies, spamSince, ...columns } = row;
  const fields = nullsToUndefined(columns);
  const { guestName: name, guestEmail: email, guestWebsite: website } = fields;
  return Object.assign(fields, {
    isCaught: isCaught || undefined,
    notifyOfReplies: notifyOfReplies || undefined,
    spamSince: (row.status === 'SPAM' && spamSince) || undefined,
    key: row.uid,
    parentKey: comments.get(row.parentId),
    authorKey: authors.get(row.authorId),
    guest: name === undefined ? undefined : { name, email, website },
  }) satisfies Complete<ExportedComment>;
}

/** Copies every column, so a new field needs no line here. Each writer picks what it writes. */
function nullsToUndefined<Row extends object>(row: Row): WithoutNulls<Row>;
function nullsToUndefined(row: object): object {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, value ?? undefined]));
}

function toBlogImage(image: Image | null): BlogImage | undefined {
  return image ? nullsToUndefined(image) : undefined;
}

function toBlogSeo(seo: CustomSeo): BlogSeo {
  return {
    ...nullsToUndefined(seo),
    image: toBlogImage(seo.image),
  };
}
