/** The query that Sandbox and GraphiQL show at first. It works on any blog, with no token. */
export const EXAMPLE_QUERY = `query LatestPosts {
  site {
    title
  }
  posts(first: 5) {
    totalCount
    nodes {
      title
      excerpt
      publishedAt
      author {
        name
      }
      tags {
        name
      }
      comments(first: 3) {
        nodes {
          content
          author {
            name
          }
          replies(first: 3) {
            nodes {
              content
            }
          }
        }
      }
    }
  }
}
`;
