import { standaloneHtml } from '../../content/absolute-addresses.ts';
import { ANONYMOUS } from '../../domain/actor.ts';
import { NO_ID } from '../../domain/entity.ts';
import { requireFound } from '../../domain/errors.ts';
import type { Image } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parsePage } from '../../domain/paging.ts';
import type { Site } from '../../domain/site.ts';
import { readSlug, type Slug, spellingsOf } from '../../domain/slug.ts';
import { deriveUid } from '../../domain/uid.ts';
import { uploadKeysIn } from '../../domain/upload-address.ts';
import type { AddressService } from '../addresses/address-service.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { MediaLinkService } from '../media/media-link-service.ts';
import type { MediaLinks } from '../media/media-links.ts';
import { parsePostFilter } from '../posts/post-filter.ts';
import type { PostListRepository } from '../posts/post-list-repository.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import type { SiteService } from '../site/site-service.ts';
import type { PostTagRepository } from '../tags/post-tag-repository.ts';
import type { FeedRepository } from './feed-repository.ts';
import type { Feed, FeedEntry, FeedFormat, FeedDocument } from './feed.ts';

type TagOrAuthor = { readonly name: string; readonly slug: Slug };

interface Item {
  readonly postId: number;
  /** Represents the body in the fingerprint. Rendering a post again changes no version or date. */
  readonly htmlDigest: string | undefined;
  readonly entry: FeedEntry;
}

/** Builds feeds of the newest public posts. A feed is the same for every viewer. */
export class FeedService {
  constructor(
    private readonly feeds: FeedRepository,
    private readonly postLists: PostListRepository,
    private readonly authors: AuthorRepository,
    private readonly tags: PostTagRepository,
    private readonly addresses: AddressService,
    private readonly site: SiteService,
    private readonly mediaLinks: MediaLinkService,
  ) {}

  /** `baseUrl` is this server's address. Throws NOT_FOUND for a non-public tag or author. */
  async open(
    format: FeedFormat,
    baseUrl: string,
    slugs: { readonly tag?: string; readonly author?: string },
  ): Promise<FeedDocument> {
    const [site, tag, author] = await Promise.all([
      this.site.get(),
      this.#find('tag', slugs.tag),
      this.#find('author', slugs.author),
    ]);
    const { settings } = site;
    const { items, links } = await this.#itemsOf(site, await this.#newestPosts(tag, author));

    const selfUrl = new URL(baseUrl + format.path);
    if (tag) selfUrl.searchParams.set('tag', tag.slug);
    if (author) selfUrl.searchParams.set('author', author.slug);
    const urlOf = (image: Image | null) =>
      image && new URL(links.url(image.url), settings.url).href;
    const feed: Feed = {
      id: `urn:uuid:${deriveUid('feed', settings.url, selfUrl.search)}`,
      title: [settings.title, tag?.name, author?.name].filter(Boolean).join(' – '),
      description: settings.description,
      language: settings.language,
      siteUrl: new URL(`${settings.url}/`).href,
      selfUrl: selfUrl.href,
      logoUrl: urlOf(settings.logo),
      iconUrl: urlOf(settings.icon),
      updatedAt: new Date(Math.max(0, ...items.map(({ entry }) => entry.updatedAt.getTime()))),
    };
    const uploads = links.uploads.map((media) => [links.baseUrl + media.path(), media.alt]);
    return {
      contentType: format.contentType,
      fingerprint: JSON.stringify([feed, items, uploads]),
      write: () => this.#write(format, feed, items, links),
    };
  }

  /** A former slug is accepted too, because subscribers keep the address that they were given. */
  async #find(kind: 'tag' | 'author', text: string | undefined): Promise<TagOrAuthor | null> {
    if (text === undefined) return null;
    const slug = readSlug(text);
    return requireFound(
      slug && (await this.addresses.findPublic(kind, spellingsOf(slug))),
      `${kind} with this slug`,
    );
  }

  async #newestPosts(tag: TagOrAuthor | null, author: TagOrAuthor | null) {
    const filter = parsePostFilter({
      tagSlugs: tag && [tag.slug],
      authorSlugs: author && [author.slug],
    });
    const list = this.postLists.list('blog', postVisibility(ANONYMOUS), filter, 'NEWEST');
    const [page] = await list.pages([NO_ID], parsePage({ first: LIMITS.feedPosts }, 'published'));
    return page?.nodes ?? [];
  }

  async #itemsOf(
    site: Site,
    posts: readonly Post[],
  ): Promise<{ items: Item[]; links: MediaLinks }> {
    const postIds = posts.map((post) => post.id);
    const [authors, tags, bodies] = await Promise.all([
      this.authors.byIds(posts.flatMap((post) => post.authorIds)),
      this.tags.ofPosts(postIds),
      this.feeds.bodySummaries(postIds),
    ]);
    const { logo, icon } = site.settings;
    const keys = [
      ...uploadKeysIn([logo?.url, icon?.url]),
      ...bodies.flatMap(({ uploadKeys }) => uploadKeys),
    ];
    const links = await this.mediaLinks.linksTo([...new Set(keys)].sort());
    const items = posts.map((post, index) => {
      const url = new URL(site.urlOf(post)).href;
      const entry: FeedEntry = {
        id: `urn:uuid:${post.uid}`,
        url,
        title: post.title,
        excerpt: post.excerpt,
        authors: post.authorIds.map(
          (id) => authors.find((it) => it.id === id)?.name ?? site.settings.title,
        ),
        language: post.customLanguage,
        tags: tags[index]?.map(({ name, slug }) => ({ name, slug })) ?? [],
        coverUrl: post.coverImage && new URL(links.url(post.coverImage.url), url).href,
        publishedAt: post.date,
        updatedAt: post.updatedAt > post.date ? post.updatedAt : post.date,
      };
      return {
        postId: post.id,
        htmlDigest: bodies.find((it) => it.postId === post.id)?.digest,
        entry,
      };
    });
    return { items, links };
  }

  async *#write(format: FeedFormat, feed: Feed, items: readonly Item[], links: MediaLinks) {
    yield format.start(feed);
    let separator = '';
    for (const item of items) {
      const bytes = await this.#entryBytes(format, item, separator, links);
      if (!bytes) continue;
      separator = format.separator;
      yield bytes;
    }
    yield format.end;
  }

  /** A Buffer waits for a slow client outside the heap. Null if the post is no longer public. */
  async #entryBytes(
    format: FeedFormat,
    item: Item,
    separator: string,
    links: MediaLinks,
  ): Promise<Buffer | null> {
    const { postId, entry } = item;
    const html = await this.feeds.publishedHtml(postId);
    if (html === null) return null;
    return Buffer.from(
      separator + format.entry(entry, standaloneHtml(links.html(html), entry.url)),
    );
  }
}
