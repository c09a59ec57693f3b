import type { Image } from '../../domain/image.ts';
import type { Site } from '../../domain/site.ts';
import type { Author } from '../authors/author.ts';
import type { MediaLinks } from '../media/media-links.ts';
import type { Post } from '../posts/post.ts';

/** What goes into the head of a post's page. Every address is absolute. */
export interface Seo {
  readonly title: string;
  readonly description: string;
  readonly canonicalUrl: string;
  readonly image: (Omit<Image, 'url'> & { readonly url: string }) | null;
  readonly noIndex: boolean;
  readonly post: Post;
  readonly site: Site;
}

/** Fills what the writer left out from the post, and then from the site. */
export function seoOf(post: Post, site: Site): Seo {
  const { title, description, canonicalUrl, image: customImage, noIndex } = post.customSeo;
  const image = customImage ?? post.coverImage ?? site.settings.logo;
  return {
    title: title ?? (post.title || site.settings.title),
    description: description ?? (post.excerpt || site.settings.description),
    canonicalUrl: canonicalUrl ?? site.urlOf(post),
    image: image && { ...image, url: site.absolute(image.url) },
    noIndex,
    post,
    site,
  };
}

/** Describes the post in schema.org's terms. The text is safe inside a script element. */
export function jsonLdOf(seo: Seo, authors: readonly Author[], links: MediaLinks): string {
  const { post, site } = seo;
  const { title, url, logo } = site.settings;
  const json = JSON.stringify({
    '@context': 'https://schema.org',
    '@type': post.kind === 'POST' ? 'BlogPosting' : 'WebPage',
    [post.kind === 'POST' ? 'headline' : 'name']: seo.title,
    description: seo.description || undefined,
    url: site.urlOf(post),
    mainEntityOfPage: seo.canonicalUrl,
    image: seo.image ? links.url(seo.image.url) : undefined,
    inLanguage: site.languageOf(post),
    datePublished: post.originalDate ?? post.publishedAt ?? undefined,
    dateModified: post.updatedAt,
    author: authors.map(({ name, slug }) => ({
      '@type': 'Person',
      name,
      url: site.authorUrlOf(slug),
    })),
    publisher: {
      '@type': 'Organization',
      name: title,
      url,
      logo: logo ? links.url(site.absolute(logo.url)) : undefined,
    },
  });
  return json.replace(
    /[<>&\u2028\u2029]/g,
    (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
