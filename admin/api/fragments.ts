// The fragments that several screens spread. Codegen finds them here, so nothing imports this file.
import { graphql } from '../generated/gql.ts';

graphql(`
  fragment UserError on UserError {
    code
    field
    message
  }
`);

graphql(`
  fragment Paging on PageInfo {
    hasNextPage
    endCursor
  }
`);

graphql(`
  fragment Picture on Image {
    url
    alt
    thumbnailUrl: url(width: 640)
  }
`);

graphql(`
  fragment PostLink on Post {
    id
    kind
    title
    status
    viewerCanEdit
  }
`);
