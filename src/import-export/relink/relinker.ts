import { BLOG_LOADED } from '../../domain/event.ts';
import type { Image } from '../../domain/image.ts';
import { readUploadAddress } from '../../domain/upload-address.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { SiteService } from '../../modules/site/site-service.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import type { AddressUse } from '../blog-model.ts';
import type { ImportedBlog, ImportedPost } from '../import/imported-blog.ts';
import type { ImportReport } from '../import/import-report.ts';
import type { FileResolver, Reference, Referrer } from './file-resolver.ts';
import { replaceInPost } from './post-addresses.ts';
import type { StoredPost } from './relink-repository.ts';
import type { RelinkedPostService } from './relinked-post-service.ts';
import { type Link, type LinkParts, resolveLinks } from './resolve-links.ts';

interface RelinkParts extends LinkParts {
  readonly transactions: Transactions;
  readonly media: MediaRepository;
  readonly sites: SiteService;
  readonly relinkedPosts: RelinkedPostService;
  readonly files: FileResolver;
  readonly report: ImportReport;
  /** The transaction of a dry run, in which files are checked and nothing is changed. */
  readonly dryRunTx?: Transaction;
  readonly onProgress: (share: number) => void;
}

/** What one post's addresses are to become. */
interface Plan {
  readonly id: number;
  readonly item: string;
  readonly newAddresses: Map<string, string>;
  readonly links: readonly Link[];
}

const POSTS_PER_BATCH = 25;

/** Runs the second step of one import: it copies the files that the blog names, and replaces old addresses. */
export class Relinker {
  #postsDone = 0;

  constructor(
    private readonly blog: ImportedBlog,
    private readonly parts: RelinkParts,
  ) {}

  async run(): Promise<void> {
    for await (const batch of inBatches(this.blog.posts, POSTS_PER_BATCH))
      await this.#relinkPosts(batch);
    await this.#relinkProfileImages();
    await this.#relinkMenus();
    if (this.blog.hasSettings) await this.#relinkSettings();
  }

  async #relinkPosts(batch: readonly ImportedPost[]): Promise<void> {
    const { relinks, relinkedPosts, site, report, dryRunTx } = this.parts;
    const byId = new Map(batch.map((post) => [post.id, post]));
    const stored = await relinks.posts([...byId.keys()]);
    const plans = await Promise.all(
      stored.flatMap((post) => {
        const imported = byId.get(post.originalId ?? post.id);
        return imported ? this.#plan(post, imported) : [];
      }),
    );
    if (dryRunTx) return;

    const newLinks = await resolveLinks(
      plans.flatMap(({ links }) => links),
      this.parts,
    );
    for (const { links, newAddresses } of plans) {
      for (const link of links) {
        const address = newLinks.get(link) ?? link.address;
        if (address !== link.address) newAddresses.set(link.address, address);
      }
    }
    const changing = plans.filter(({ newAddresses }) => newAddresses.size > 0);
    if (changing.length === 0) return;
    const byPost = new Map(changing.map(({ id, newAddresses }) => [id, newAddresses]));
    const relink = (post: StoredPost) =>
      replaceInPost(post, (address) => byPost.get(post.id)?.get(address));
    const tooLong = await relinkedPosts.save([...byPost.keys()], relink, site);
    for (const { item } of changing.filter(({ id }) => tooLong.includes(id)))
      report.warn(item, 'It would be too long with the new addresses, so it keeps the old ones');
  }

  async #plan(post: StoredPost, imported: ImportedPost): Promise<Plan> {
    const uses = new Map<string, AddressUse>();
    replaceInPost(post, (address, use) => {
      if (use !== 'link' || !uses.has(address)) uses.set(address, use);
      return undefined;
    });
    const references = await this.#referencesTo(uses, imported.address);
    const files = this.parts.files.pickFiles(references);
    const newAddresses = await this.#copy(files, imported);
    const fileAddresses = new Set(files.map(({ address }) => address));
    const links = references
      .filter(({ address }) => !imported.keepsLinks && !fileAddresses.has(address))
      .map((link) => ({
        ...link,
        mayBeCurrent: !imported.isNew && /^\/(?!\/)/.test(link.address),
      }));
    const { old, site, report } = this.parts;
    const canonical = URL.parse(post.customSeo.canonicalUrl ?? '');
    if (canonical && old.ownsPage(canonical) && !site.owns(canonical.href))
      report.warn(imported.item, "Its canonical address is on the old site's host", canonical.href);
    if (post.originalId === null) this.parts.onProgress(++this.#postsDone / this.blog.posts.length);
    return { id: post.id, item: imported.item, newAddresses, links };
  }

  /** Resolves the addresses, and leaves out those of uploads that the library has. */
  async #referencesTo(uses: ReadonlyMap<string, AddressUse>, page?: string): Promise<Reference[]> {
    const { old, media, files, dryRunTx } = this.parts;
    const keyOf = (address: string) => readUploadAddress(address)?.key ?? '';
    const keys = [...uses.keys()].map(keyOf).filter(Boolean);
    const uploads = keys.length > 0 ? await media.byKeys(keys, dryRunTx) : [];
    const known = new Set(uploads.map(({ key }) => key));
    for (const key of known) files.keys.add(key);
    return [...uses].flatMap(([address, use]) => {
      const url = known.has(keyOf(address)) ? null : old.resolve(address, page);
      return url ? { address, url, use } : [];
    });
  }

  async #copy(references: readonly Reference[], referrer: Referrer): Promise<Map<string, string>> {
    const copies = await Promise.all(
      references.map((it) => this.parts.files.resolve(it, referrer)),
    );
    return new Map(
      references.flatMap(({ address }, index) => {
        const copy = copies[index];
        return copy === undefined ? [] : [[address, copy]];
      }),
    );
  }

  /** Returns the address of the picture's copy, if there is one to be stored. */
  async #copyImage({ url }: Image, item: string): Promise<string | undefined> {
    const copies = await this.#copy(await this.#referencesTo(new Map([[url, 'picture']])), {
      item,
    });
    return this.parts.dryRunTx ? undefined : copies.get(url);
  }

  async #relinkProfileImages(): Promise<void> {
    const { relinks, transactions } = this.parts;
    for (const profile of await relinks.profileImages(this.blog.authorIds, this.blog.tagIds)) {
      const url = await this.#copyImage(profile.image, `${profile.owner} "${profile.name}"`);
      if (url === undefined) continue;
      await transactions.run(async (tx) => {
        await relinks.setProfileImage(tx, profile, url);
        tx.record(BLOG_LOADED);
      });
    }
  }

  /** A menu may lead to a file, such as a CV. */
  async #relinkMenus(): Promise<void> {
    const { relinks, transactions, files, dryRunTx } = this.parts;
    for (const link of await relinks.menuLinks(this.blog.menuNames)) {
      const references = files.pickFiles(await this.#referencesTo(new Map([[link.url, 'link']])));
      const url = (await this.#copy(references, { item: `menu "${link.name}"` })).get(link.url);
      if (url === undefined || dryRunTx) continue;
      await transactions.run(async (tx) => {
        await relinks.setMenuLink(tx, link, url);
        tx.record(BLOG_LOADED);
      });
    }
  }

  async #relinkSettings(): Promise<void> {
    const { site, sites, transactions } = this.parts;
    for (const name of ['logo', 'icon'] as const) {
      const image = site.settings[name];
      const url = image && (await this.#copyImage(image, `setting ${name}`));
      if (url)
        await transactions.run((tx) => sites.updateWithin(tx, { [name]: { ...image, url } }));
    }
  }
}
