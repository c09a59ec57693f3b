import { graphql } from '../generated/gql.ts';
import type { Taxonomy } from '../generated/graphql.ts';

export const NOUNS: Readonly<Record<Taxonomy, string>> = { TAG: 'tag', CATEGORY: 'category' };

export const TAG_LIST = graphql(`
  query TagList($filter: TagFilter!, $orderBy: TagOrder!, $first: Int!, $after: String) {
    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
      nodes {
        ...TagRow
      }
      totalCount
      pageInfo {
        ...Paging
      }
    }
  }
  fragment TagRow on Tag {
    id
    name
    slug
    taxonomy
    description
    postCount
    image {
      ...Picture
    }
    parent {
      id
      name
    }
  }
`);
