import { send } from '../../api/client.ts';
import { graphql } from '../../generated/gql.ts';
import type { EditedPost } from './post-api.ts';

export const PUBLISH_POST = graphql(`
  mutation PublishPost($id: ID!, $at: DateTime, $expectedVersion: Int, $overwrite: Boolean) {
    result: publishPost(
      id: $id
      at: $at
      expectedVersion: $expectedVersion
      overwrite: $overwrite
    ) {
      post {
        version
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

export const UNPUBLISH_POST = graphql(`
  mutation UnpublishPost($id: ID!) {
    result: unpublishPost(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);

/** Publishes the version that the editor shows, now or `at`. Any newer version gives `CONFLICT`. */
export async function publish(
  post: EditedPost,
  at: string | null,
  overwrite: boolean,
): Promise<void> {
  const { workingCopy: copy } = post;
  const isLive = post.status === 'PUBLISHED';
  let expectedVersion: number | undefined = post.version;
  if (copy) {
    const variables = { id: copy.id, expectedVersion: copy.version, overwrite };
    expectedVersion = (await send(PUBLISH_POST, { ...variables, at: isLive ? at : null })).post
      ?.version;
  }
  // Publishing the copy of a post that was taken down only edits that post.
  if (!isLive) await send(PUBLISH_POST, { id: post.id, at, expectedVersion });
}
