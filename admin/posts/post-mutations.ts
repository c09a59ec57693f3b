import { graphql } from '../generated/gql.ts';

export const TRASH_POST = graphql(`
  mutation TrashPost($id: ID!) {
    result: trashPost(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export const UNTRASH_POST = graphql(`
  mutation UntrashPost($id: ID!) {
    result: untrashPost(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export const DELETE_POST = graphql(`
  mutation DeletePost($id: ID!) {
    result: deletePost(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);
