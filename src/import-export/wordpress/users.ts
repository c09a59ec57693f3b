import type { BlogAuthor } from '../blog-model.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { authorExtras, readExtras } from './inkgraph-extras.ts';

/** The users of one export, indexed by each way in which posts and comments refer to them. */
export class Users {
  readonly authors: BlogAuthor[] = [];
  private readonly byLogin = new Map<string, BlogAuthor>();
  private readonly byNormalName = new Map<string, BlogAuthor>();
  private readonly byId = new Map<string, BlogAuthor>();
  private readonly byEmailWithoutId = new Map<string, BlogAuthor>();

  /** `creators` are the names on posts. A name that matches no declared user becomes an author. */
  constructor(siteKey: string, declared: readonly DeclaredUser[], creators: Iterable<string>) {
    for (const { id, login, profile } of declared) {
      const author = this.byLogin.get(login) ?? this.add(siteKey, login, profile);
      if (id) this.byId.set(id, author);
      else if (author.email) this.byEmailWithoutId.set(author.email.toLowerCase(), author);
    }
    for (const creator of creators) {
      if (!this.creator(creator)) this.add(siteKey, creator, {});
    }
  }

  /** Finds a post's author by login or, in the oldest exports, by display name. */
  creator(name: string): BlogAuthor | undefined {
    return this.byLogin.get(name) ?? this.byNormalName.get(normalize(name));
  }

  /** Finds the author of a signed-in comment by id, or by e-mail if the export omits user ids. */
  commenter(userId: string, email = ''): BlogAuthor | undefined {
    return this.byId.get(userId) ?? this.byEmailWithoutId.get(email.toLowerCase());
  }

  private add(siteKey: string, login: string, profile: Partial<BlogAuthor>): BlogAuthor {
    const author: BlogAuthor = {
      type: 'author',
      key: `${siteKey}:author:${login}`,
      // A slug is public, and a login may be an e-mail address.
      slug: login.includes('@') ? undefined : login,
      ...profile,
      name: profile.name ?? plainLine(login.replace(/(?<=.)@.*/, '')) ?? login,
    };
    this.authors.push(author);
    this.byLogin.set(login, author);
    this.byNormalName.set(normalize(login), author);
    if (!this.byNormalName.has(normalize(author.name))) {
      this.byNormalName.set(normalize(author.name), author);
    }
    return author;
  }
}

export interface DeclaredUser {
  readonly id?: string;
  readonly login: string;
  readonly profile: Partial<BlogAuthor>;
}

/** Reads a `<wp:author>`. Returns undefined if it has no login, name or e-mail address. */
export function readUser(element: XmlElement): DeclaredUser | undefined {
  const fullName = ['wp:author_first_name', 'wp:author_last_name'].map((n) => element.field(n));
  const name = plainLine(element.field('wp:author_display_name') ?? fullName.join(' '));
  const email = element.field('wp:author_email');
  const login = element.field('wp:author_login') ?? name ?? email;
  if (login === undefined) return undefined;
  const profile = { name, email, ...readExtras(element, authorExtras) };
  return { id: element.field('wp:author_id'), login, profile };
}

/** WordPress compares logins ignoring case and the characters that a login cannot contain. */
function normalize(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{M}\p{N} _.@-]/gu, '') || name;
}
