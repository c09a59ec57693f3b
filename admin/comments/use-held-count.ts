import { useData } from '../api/queries.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';

const HELD_COUNT = graphql(`
  query HeldCount {
    comments(filter: { status: [PENDING], moderatableOnly: true }, first: 1) {
      totalCount
    }
  }
`);

/** How many comments wait for the viewer's verdict. */
export function useHeldCount(): number {
  const enabled = hasRole(useSignedIn().viewer, 'WRITER');
  return useData(HELD_COUNT, {}, { enabled }).data?.comments.totalCount ?? 0;
}
