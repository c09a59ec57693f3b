import { request, send } from '../../api/client.ts';
import { graphql } from '../../generated/gql.ts';
import type {
  EditedPostFragment as EditedPost,
  PostKind,
  PostVersionFragment as PostVersion,
  UpdatePostInput,
} from '../../generated/graphql.ts';
import { UNTITLED } from '../../posts/post-labels.ts';

export type { EditedPost, PostVersion };

graphql(`
  fragment PostVersion on Post {
    id
    version
    status
    hasBeenPublic
    publishedAt
    url
    wordCount
    excerpt
    original {
      id
    }
    title
    content
    format
    slug
    customExcerpt
    coverImage {
      ...Picture
    }
    tags(taxonomy: TAG) {
      name
    }
    categories: tags(taxonomy: CATEGORY) {
      id
    }
    commentsOpen
    customSeo {
      title
      description
      canonicalUrl
      noIndex
      image {
        ...Picture
      }
    }
    customLanguage
    customFields {
      name
      value
    }
  }
  fragment EditedPost on Post {
    ...PostVersion
    kind
    featured
    viewerCanEdit
    viewerCanDelete
    authors {
      id
      name
    }
    workingCopy {
      ...PostVersion
    }
  }
`);

const READ = graphql(`
  query EditedPost($id: ID!) {
    post(id: $id) {
      ...EditedPost
    }
  }
`);

const CREATE = graphql(`
  mutation CreateDraft($input: CreatePostInput!) {
    result: createPost(input: $input) {
      post {
        ...EditedPost
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

const CREATE_COPY = graphql(`
  mutation CreateWorkingCopy($postId: ID!) {
    result: createWorkingCopy(postId: $postId) {
      post {
        ...PostVersion
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

const UPDATE = graphql(`
  mutation UpdatePost($id: ID!, $input: UpdatePostInput!) {
    result: updatePost(id: $id, input: $input) {
      post {
        ...PostVersion
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

/** The version that is edited: the working copy, if there is one. */
export function targetOf(post: EditedPost): PostVersion {
  return post.workingCopy ?? post;
}

/** The id of a working copy gives its original. */
export async function readPost(id: string): Promise<EditedPost | null> {
  const { post } = await request(READ, { id });
  return post?.original ? readPost(post.original.id) : (post ?? null);
}

/** The input is always the same, so a repeat with the same key gives the same post. */
export async function createDraft(kind: PostKind, idempotencyKey: string): Promise<EditedPost> {
  const input = { title: UNTITLED, content: '', kind, idempotencyKey };
  return postOf(await send(CREATE, { input }));
}

/** Returns the post with its working copy, which someone else may have made already. */
export async function withWorkingCopy(post: EditedPost): Promise<EditedPost> {
  return { ...post, workingCopy: postOf(await send(CREATE_COPY, { postId: post.id })) };
}

export async function updatePost(id: string, input: UpdatePostInput): Promise<PostVersion> {
  return postOf(await send(UPDATE, { id, input }));
}

function postOf<Post>({ post }: { post?: Post | null }): Post {
  if (!post) throw new Error('The server answered without the post.');
  return post;
}
