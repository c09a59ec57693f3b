import { graphql } from '../generated/gql.ts';

export const COMMENT_QUEUE = graphql(`
  query CommentQueue($filter: CommentFilter!, $after: String) {
    list: comments(filter: $filter, first: 50, after: $after) {
      nodes {
        ...CommentRow
      }
      totalCount
      pageInfo {
        ...Paging
      }
    }
  }
  fragment CommentRow on Comment {
    ...CommentQuote
    id
    status
    moderationReason
    url
    createdAt
    author {
      __typename
      email
      website
      avatar {
        url(width: 96)
      }
    }
    parent {
      ...CommentQuote
    }
    post {
      id
      title
      status
      commentsOpen
    }
  }
  fragment CommentQuote on Comment {
    content
    format
    author {
      name
    }
  }
`);

export const MODERATE_COMMENTS = graphql(`
  mutation CommentsModerate($ids: [ID!]!, $verdict: ModerationVerdict!) {
    result: moderateComments(ids: $ids, verdict: $verdict) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export const DELETE_COMMENTS = graphql(`
  mutation CommentsDelete($ids: [ID!]!) {
    result: deleteComments(ids: $ids) {
      userErrors {
        ...UserError
      }
    }
  }
`);
