import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import { NO_ID } from '../../domain/entity.ts';
import { TAXONOMIES } from '../../domain/enums.ts';
import { parseFilterText } from '../../domain/filter-text.ts';
import { type List, toPage } from '../../domain/paging.ts';
import { readPath } from '../../domain/path-pattern.ts';
import type { AddressKind, Site } from '../../domain/site.ts';
import { authorVisibility } from '../authors/author-policy.ts';
import type { Author } from '../authors/author.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import { canOrganizeSite } from '../site/site-policy.ts';
import type { SiteService } from '../site/site-service.ts';
import { tagVisibility } from '../tags/tag-policy.ts';
import type { Tag } from '../tags/tag.ts';
import { AddressMap, type AddressCandidates, type Route } from './address-map.ts';
import type { AddressRepository, Found, FoundPost } from './address-repository.ts';
import type { RedirectRepository } from './redirect-repository.ts';
import { nextPathOf, type RedirectRule, type RuleFilter, rulesWithText } from './redirect-rule.ts';

const RULES_PER_BATCH = 500;

/** Finds what is at the site's addresses, for any number of them in a few statements. */
export class AddressService {
  constructor(
    private readonly addresses: AddressRepository,
    private readonly redirects: RedirectRepository,
    private readonly site: SiteService,
  ) {}

  /** For each address, the public post that has or had it. */
  async postsAt(addresses: readonly string[]): Promise<(Post | null)[]> {
    const site = await this.site.get();
    const paths = addresses.map(readPath);
    const map = new AddressMap(site, {
      posts: await this.#findPosts(site, ANONYMOUS, distinctPaths(paths)),
    });
    return paths.map((path) => (path === null ? null : map.postAt(path)));
  }

  /** The result is the same for every viewer. */
  async routes(addresses: readonly string[]): Promise<(Route | null)[]> {
    const site = await this.site.get();
    const paths = addresses.map(readPath);
    // Most requests are for a post's current address, which this first statement settles.
    const posts = await this.#findPosts(site, ANONYMOUS, distinctPaths(paths));
    const ofPosts = new AddressMap(site, { posts });
    const others = distinctPaths(paths).filter((path) => !ofPosts.thingAt(path));
    if (others.length === 0)
      return paths.map((path) => (path === null ? null : ofPosts.routeOf(path)));

    const rules = await this.redirects.reachableFrom(others);
    const targets = targetsOf([...rules.values()], site);
    const [morePosts, rest] = await Promise.all([
      this.#findPosts(site, ANONYMOUS, targets),
      this.#findTagsAndAuthors(site, ANONYMOUS, [...others, ...targets]),
    ]);
    const map = new AddressMap(site, { ...rest, posts: [...posts, ...morePosts], rules });
    return paths.map((path) => (path === null ? null : map.routeOf(path)));
  }

  /** The rules, oldest first, except those that lead to something that the actor may not see. */
  ruleList(actor: Actor, filter?: RuleFilter | null): List<RedirectRule> {
    const text = parseFilterText(filter?.text);
    const view = {
      toNode: (rule: RedirectRule) => rule,
      positionOf: ({ id }: RedirectRule) => ({ key: id, id }),
    };
    return {
      pages: async (_owners, request) => {
        const afterId = request.after?.id ?? NO_ID;
        const rules = await this.#visibleRules(actor, text, afterId, request.size + 1);
        return [toPage(rules, request, view)];
      },
      counts: async () => [(await this.#visibleRules(actor, text, NO_ID, Infinity)).length],
    };
  }

  /** The public tag or author that has, or else had, the first possible of these slugs. */
  async findPublic(
    kind: 'tag' | 'author',
    slugs: readonly string[],
  ): Promise<Tag | Author | undefined> {
    const found: Found<Tag | Author>[] = await (kind === 'tag'
      ? this.addresses.tags(tagVisibility(ANONYMOUS), slugs)
      : this.addresses.authors(authorVisibility(ANONYMOUS), slugs));
    const [first] = slugs.flatMap((slug) => found.filter((it) => it.key === slug && it.isPublic));
    return first?.thing;
  }

  /** SQL cannot tell where a rule leads, so this reads batches until it has found `wanted` rules or more. */
  async #visibleRules(
    actor: Actor,
    text: string,
    afterId: number,
    wanted: number,
  ): Promise<RedirectRule[]> {
    const found: RedirectRule[] = [];
    let from = afterId;
    let size = Math.min(wanted, RULES_PER_BATCH);
    while (found.length < wanted) {
      const batch = await this.redirects.after(from, size);
      const rules = rulesWithText(batch, text);
      found.push(...(canOrganizeSite(actor) ? rules : await this.#withoutHidden(actor, rules)));
      if (batch.length < size) break;
      from = batch.at(-1)?.id ?? from;
      size = RULES_PER_BATCH;
    }
    return found;
  }

  async #withoutHidden(actor: Actor, batch: readonly RedirectRule[]): Promise<RedirectRule[]> {
    if (batch.length === 0) return [];
    const site = await this.site.get();
    const rules = await this.redirects.reachableFrom(targetsOf(batch, site));
    const targets = targetsOf([...batch, ...rules.values()], site);
    const [posts, rest] = await Promise.all([
      this.#findPosts(site, actor, targets),
      this.#findTagsAndAuthors(site, actor, targets),
    ]);
    const map = new AddressMap(site, { ...rest, posts, rules });
    return batch.filter((rule) => map.destinationOf(rule) !== null);
  }

  async #findPosts(site: Site, actor: Actor, paths: readonly string[]): Promise<FoundPost[]> {
    if (paths.length === 0) return [];
    return this.addresses.posts(postVisibility(actor), [
      ...paths,
      ...paths.flatMap((path) => site.slugsAt(path)),
    ]);
  }

  async #findTagsAndAuthors(
    site: Site,
    actor: Actor,
    paths: readonly string[],
  ): Promise<Omit<AddressCandidates, 'posts'>> {
    const slugsOf = (kinds: readonly AddressKind[]) =>
      paths.flatMap((path) => site.slugsAt(path, kinds));
    const [tags, authors] = await Promise.all([
      this.addresses.tags(tagVisibility(actor), slugsOf(TAXONOMIES)),
      this.addresses.authors(authorVisibility(actor), slugsOf(['AUTHOR'])),
    ]);
    return { tags, authors };
  }
}

function distinctPaths(paths: readonly (string | null)[]): string[] {
  return [...new Set(paths)].filter((path) => path !== null);
}

function targetsOf(rules: readonly RedirectRule[], site: Site): string[] {
  return distinctPaths(rules.map((rule) => nextPathOf(rule, site)));
}
