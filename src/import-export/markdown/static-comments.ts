import { basename, join } from 'node:path';
import type { BlogComment, ImportNotes } from '../blog-model.ts';
import { readDataFile } from '../source/data-file.ts';
import { parseDate } from '../source/dates.ts';
import { Fields } from '../source/fields.ts';
import { fileWithin, findFiles, namesIn } from '../source/folder-files.ts';
import { addParagraphs } from '../source/paragraphs.ts';
import { skipUnreadable } from '../source/skip-unreadable.ts';
import type { Document } from './documents.ts';
import type { OldSite } from './old-site.ts';

/** Reads the comments that a site keeps in a folder for each post, as Staticman does, or in front matter. */
export class StaticComments {
  private constructor(
    /** The folders that no post has taken yet, by their names in lower case. */
    private readonly folders: Map<string, string>,
    private readonly root: string,
    private readonly notes: ImportNotes,
  ) {}

  static async of({ root, contentRoot }: OldSite, notes: ImportNotes): Promise<StaticComments> {
    const folders = new Map<string, string>();
    for (const parent of [join(contentRoot, '_data', 'comments'), join(root, 'data', 'comments')]) {
      for (const name of await namesIn(parent)) folders.set(name.toLowerCase(), join(parent, name));
    }
    return new StaticComments(folders, root, notes);
  }

  async forPost({ fields, name, slug }: Document): Promise<BlogComment[]> {
    // WordPress's converters write these, with the text as WordPress stored it.
    const listed = fields
      .tables('comments')
      .flatMap((it, index) => toComment(it, `#${index}`, true));
    const key = [fields.text('slug') ?? slug, slug, name]
      .map((it) => it.toLowerCase())
      .find((it) => this.folders.has(it));
    const folder = this.folders.get(key ?? '');
    this.folders.delete(key ?? '');
    const comments: BlogComment[] = [];
    const paths = folder === undefined ? [] : await findFiles(folder, /\.(?:ya?ml|json)$/);
    for (const path of paths.filter((it) => fileWithin(this.root, it))) {
      try {
        comments.push(...toComment(new Fields(await readDataFile(path)), basename(path), false));
      } catch (error) {
        skipUnreadable(error, `comment "${basename(path)}"`, this.notes);
      }
    }
    return [...listed, ...withParents(comments)];
  }

  /** Call it after every post has been read. */
  reportUnmatched(): void {
    for (const name of this.folders.keys())
      this.notes.skip(`comments "${name}"`, "No post has their folder's name");
  }
}

function toComment(fields: Fields, fallbackKey: string, isHtml: boolean): BlogComment[] {
  const text = fields.text('message', 'comment', 'content', 'body');
  if (text === undefined) return [];
  const email = fields.text('email', 'author_email');
  const isHeld = fields.flag('approved') === false || fields.text('hidden') !== undefined;
  return [
    {
      key: fields.text('_id', 'id') ?? fallbackKey,
      parentKey:
        fields
          .text('replying_to_uid', 'replying_to', 'reply_to', 'parent_id')
          ?.replace(/^0$/, '') || undefined,
      content: isHtml ? addParagraphs(text) : text,
      format: isHtml ? 'HTML' : 'MARKDOWN',
      status: isHeld ? 'PENDING' : 'APPROVED',
      createdAt: parseDate(fields.text('date_gmt', 'date', 'timestamp')),
      guest: {
        name: fields.text('name', 'author') ?? '',
        // Staticman stores a hash in place of the address.
        email: email?.includes('@') ? email : undefined,
        website: fields.text('url', 'website', 'author_url'),
      },
    },
  ];
}

/** Some themes name a parent by its position among the comments at the top, counted from 1. */
function withParents(comments: readonly BlogComment[]): BlogComment[] {
  const keys = new Set(comments.map(({ key }) => key));
  const top = comments.filter(({ parentKey }) => parentKey === undefined);
  return comments.map((comment) => {
    const byPosition = keys.has(comment.parentKey ?? '')
      ? undefined
      : top[Number(comment.parentKey) - 1];
    return byPosition ? { ...comment, parentKey: byPosition.key } : comment;
  });
}
