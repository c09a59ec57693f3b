import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import type { LayoutFragment } from '../generated/graphql.ts';
import { toLayout } from '../layout/layout.ts';
import { query } from './query.ts';
import { GRAPHQL_URL } from './settings.ts';

/**
 * Runs the one query of a page, which must include the fragment `Layout`. Returns the rest of the
 * answer, with what the header, the footer and the root need.
 */
export async function loadPage<Result extends LayoutFragment, Variables extends OperationVariables>(
  request: Request,
  document: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
) {
  const { site, pages, ...content } = await query(request, document, variables);
  const apiUrl = site.publicUrl ? `${site.publicUrl}/graphql` : GRAPHQL_URL;
  return { ...content, layout: toLayout({ site, pages }, apiUrl), language: site.language };
}
