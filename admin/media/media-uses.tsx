import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/queries.ts';
import { graphql } from '../generated/gql.ts';
import { STATUS_LABELS, titleOf } from '../posts/post-labels.ts';
import { editorPath } from '../posts/post-paths.ts';
import { Loaded } from '../ui/states.tsx';

const USES = graphql(`
  query MediaUses($id: ID!) {
    node(id: $id) {
      __typename
      ... on Media {
        usedIn(first: 100) {
          totalCount
          nodes {
            ...PostLink
          }
        }
      }
    }
  }
`);

/** The posts and pages that use a file. Those that the viewer may edit link to the editor. */
export function MediaUses({ id }: { id: string }): ReactNode {
  const query = useData(USES, { id });
  return (
    <div className="media-uses">
      <h3>Used in</h3>
      <Loaded query={query}>
        {({ node }) => {
          if (node?.__typename !== 'Media') return <p className="quiet">This file is deleted.</p>;
          const { nodes, totalCount } = node.usedIn;
          if (totalCount === 0) return <p className="quiet">No post or page that you can see.</p>;
          return (
            <ul>
              {nodes.map((post) => {
                const title = <bdi>{titleOf(post)}</bdi>;
                return (
                  <li key={post.id}>
                    {post.viewerCanEdit ? <Link href={editorPath(post)}>{title}</Link> : title}{' '}
                    {post.status !== 'PUBLISHED' && (
                      <span className="badge">{STATUS_LABELS[post.status]}</span>
                    )}
                  </li>
                );
              })}
              {totalCount > nodes.length && (
                <li className="quiet">And {(totalCount - nodes.length).toLocaleString()} more.</li>
              )}
            </ul>
          );
        }}
      </Loaded>
    </div>
  );
}
