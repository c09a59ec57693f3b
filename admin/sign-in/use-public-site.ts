import { useQuery } from '@tanstack/react-query';
import { request } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { PublicSiteQuery } from '../generated/graphql.ts';

const PUBLIC_SITE = graphql(`
  query PublicSite {
    site {
      title
      sendsMail
    }
  }
`);

/** Reads without the stored token, which may have expired. Undefined until the site has arrived. */
export function usePublicSite(): PublicSiteQuery['site'] | undefined {
  const queryFn = () => request(PUBLIC_SITE, {}, { anonymous: true });
  return useQuery({ queryKey: ['public site'], queryFn }).data?.site;
}
