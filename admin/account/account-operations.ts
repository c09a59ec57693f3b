import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { AccountQuery, UpdateAuthorInput } from '../generated/graphql.ts';

export const ACCOUNT = graphql(`
  query Account {
    viewer {
      id
      name
      slug
      email
      bio
      website
      avatar {
        ...Picture
      }
      hasPassword
      notifyOfReplies
      notifyOfComments
      apiTokens {
        ...AccountToken
      }
    }
  }
  fragment AccountToken on ApiToken {
    id
    name
    readOnly
    createdAt
  }
`);

export type Account = NonNullable<AccountQuery['viewer']>;

export const UPDATE_AUTHOR = graphql(`
  mutation UpdateAuthor($id: ID!, $input: UpdateAuthorInput!) {
    result: updateAuthor(id: $id, input: $input) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export function updateAccount({ id }: Account, input: UpdateAuthorInput): Promise<unknown> {
  return mutate(UPDATE_AUTHOR, { id, input });
}
