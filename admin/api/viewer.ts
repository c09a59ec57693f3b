import { createContext, use } from 'react';
import { graphql } from '../generated/gql.ts';
import type { Role, ViewerQuery } from '../generated/graphql.ts';

export const VIEWER = graphql(`
  query Viewer {
    viewer {
      id
      name
      slug
      email
      role
      avatar {
        url(width: 96)
      }
    }
    site {
      title
      url
      timeZone
      previewPath
      sendsMail
      inlineMath
    }
  }
`);

export type Viewer = NonNullable<ViewerQuery['viewer']>;
type Site = ViewerQuery['site'];

export const SignedIn = createContext<{ viewer: Viewer; site: Site } | null>(null);

/** Who is signed in, and the site. For every screen behind the sign-in. */
export function useSignedIn(): { viewer: Viewer; site: Site } {
  const value = use(SignedIn);
  if (!value) throw new Error('This screen needs someone who is signed in.');
  return value;
}

/** In rising order. Each role includes those before it. */
export const ROLES: readonly Role[] = ['MEMBER', 'WRITER', 'EDITOR', 'ADMIN'];

export function hasRole(viewer: Viewer, role: Role): boolean {
  return ROLES.indexOf(viewer.role ?? 'MEMBER') >= ROLES.indexOf(role);
}
