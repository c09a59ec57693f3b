// What a post can be filed under, for the list's filters and the editor's drawer.
import { graphql } from '../generated/gql.ts';

export const AUTHOR_CHOICES = graphql(`
  query AuthorChoices($after: String) {
    list: authors(first: 100, after: $after) {
      nodes {
        id
        slug
        name
      }
      pageInfo {
        ...Paging
      }
    }
  }
`);

export const TAG_CHOICES = graphql(`
  query TagChoices(
    $filter: TagFilter!
    $orderBy: TagOrder! = MOST_POSTS
    $first: Int!
    $after: String
  ) {
    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
      nodes {
        slug
        name
        taxonomy
        parent {
          name
        }
      }
      pageInfo {
        ...Paging
      }
    }
  }
`);
