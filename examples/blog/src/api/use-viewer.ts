import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';

const VIEWER = graphql(`
  query Viewer {
    viewer {
      id
      name
      role
    }
  }
`);

/** Who is signed in: null for a guest, and undefined until that is known. */
export function useViewer() {
  const { data, error } = useQuery(VIEWER);
  return error ? null : data?.viewer;
}
