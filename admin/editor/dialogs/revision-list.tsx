import { type ReactNode, useState } from 'react';
import { useData } from '../../api/queries.ts';
import { graphql } from '../../generated/gql.ts';
import { Loaded } from '../../ui/states.tsx';
import { Time } from '../../ui/time.tsx';
import type { PostVersion } from '../saving/post-api.ts';

const REVISIONS = graphql(`
  query Revisions($postId: ID!, $after: String) {
    post(id: $postId) {
      revisions(first: 30, after: $after) {
        edges {
          cursor
          node {
            version
            createdAt
            editor {
              name
            }
          }
        }
        pageInfo {
          ...Paging
        }
      }
    }
  }
`);

/** The API has no field for one revision, so its text is read as the first row after `after`. */
export interface ChosenRevision {
  readonly postId: string;
  readonly version: number;
  readonly after: string | null;
}

interface Props {
  readonly post: PostVersion;
  readonly chosen: ChosenRevision | null;
  readonly choose: (chosen: ChosenRevision) => void;
}

export function RevisionList({ title, ...props }: Props & { title: string }): ReactNode {
  return (
    <section>
      <h3 className="count">{title}</h3>
      {/* A save while the dialog is open adds a version, so the list starts again. */}
      <RevisionPage key={props.post.version} after={null} {...props} />
    </section>
  );
}

function RevisionPage({ after, ...props }: Props & { after: string | null }) {
  const { post, chosen, choose } = props;
  const query = useData(REVISIONS, { postId: post.id, after });
  const [wantsMore, setWantsMore] = useState(false);
  return (
    <Loaded query={query}>
      {(data) => {
        const { edges = [], pageInfo } = data.post?.revisions ?? {};
        return (
          <>
            {edges.map(({ node: { version, createdAt, editor } }, index) => (
              <button
                key={version}
                type="button"
                className="revision"
                aria-pressed={chosen?.postId === post.id && chosen.version === version}
                onClick={() =>
                  choose({ postId: post.id, version, after: edges[index - 1]?.cursor ?? after })
                }
              >
                <Time at={createdAt} />
                <span className="count">
                  Version {version}
                  {editor && (
                    <>
                      , <bdi>{editor.name}</bdi>
                    </>
                  )}
                </span>
              </button>
            ))}
            {wantsMore && <RevisionPage {...props} after={pageInfo?.endCursor ?? null} />}
            {!wantsMore && pageInfo?.hasNextPage && (
              <button type="button" className="button small" onClick={() => setWantsMore(true)}>
                Show older
              </button>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
