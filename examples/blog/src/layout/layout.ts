import { graphql } from '../generated/index.ts';
import type { LayoutFragment } from '../generated/graphql.ts';

graphql(`
  fragment Layout on Query {
    site {
      title
      description
      url
      publicUrl
      language
      timeZone
      sendsMail
      logo {
        ...Picture
      }
      icon {
        url(width: 64)
      }
      menus {
        name
        items {
          ...MenuEntry
        }
      }
    }
    pages: posts(filter: { kind: PAGE }, orderBy: OLDEST, first: 5) {
      nodes {
        label: title
        url
      }
    }
  }
`);

/** What every page needs beside its own content. */
export type LayoutData = ReturnType<typeof toLayout>;

/** An imported menu keeps its name, so several names are tried. Without one, the header lists pages. */
export function toLayout({ site: { menus, ...site }, pages }: LayoutFragment, apiUrl: string) {
  const footer = menus.find(({ name }) => /footer|secondary/i.test(name));
  const header =
    menus.find(({ name }) => /main|primary|header/i.test(name)) ??
    menus.find((menu) => menu !== footer && !/social/i.test(menu.name) && menu.items.length > 0);
  return {
    site,
    apiUrl,
    headerMenu: header?.items ?? pages.nodes.map((page) => ({ ...page, children: [] })),
    footerMenu: footer?.items ?? [],
  };
}
