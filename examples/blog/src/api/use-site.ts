import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';

const SITE = graphql(`
  query Site {
    site {
      id
      title
      description
      language
    }
  }
`);

/** Undefined until it has loaded. */
export function useSite() {
  return useQuery(SITE).data?.site;
}
