import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { LIMITS } from '../../src/domain/limits.ts';
import { usePagedList } from '../api/queries.ts';
import { hasRole, useSignedIn, type Viewer } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { PostFilter, PostKind, PostOrder, PostStatus } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { CountedRows } from '../ui/counted-rows.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, List } from '../ui/states.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { PostFilters } from './post-filters.tsx';
import { KINDS } from './post-labels.ts';
import { BLANK_POST_STATE, editorPath, useRememberedList } from './post-paths.ts';
import { PostRow } from './post-row.tsx';
import { UnsavedNotices } from './unsaved-notices.tsx';

const POSTS = graphql(`
  query Posts($filter: PostFilter!, $orderBy: PostOrder!, $after: String) {
    list: posts(filter: $filter, orderBy: $orderBy, first: 30, after: $after) {
      nodes {
        ...PostRow
      }
      totalCount
      pageInfo {
        ...Paging
      }
    }
  }
`);

interface Tab {
  readonly value: string;
  readonly label: string;
  readonly status: PostStatus[];
  readonly empty: string;
}

const ALL: Tab = {
  value: '',
  label: 'All',
  status: ['DRAFT', 'SCHEDULED', 'PUBLISHED'],
  empty: 'Nothing is written yet',
};
const TABS: readonly Tab[] = [
  ALL,
  { value: 'draft', label: 'Drafts', status: ['DRAFT'], empty: 'No drafts' },
  { value: 'scheduled', label: 'Scheduled', status: ['SCHEDULED'], empty: 'Nothing is scheduled' },
  { value: 'published', label: 'Published', status: ['PUBLISHED'], empty: 'Nothing is published' },
  { value: 'trash', label: 'Trash', status: ['TRASHED'], empty: 'The trash is empty' },
];

const ORDERS = new Map<string | null, PostOrder>([
  ['oldest', 'OLDEST'],
  ['updated', 'RECENTLY_UPDATED'],
]);

export function PostsScreen({ kind }: { kind: PostKind }): ReactNode {
  const { viewer } = useSignedIn();
  const [params] = useSearchParams();
  const tab = TABS.find(({ value }) => value === params.get('status')) ?? ALL;
  const filter = { ...filterOf(params, viewer), kind, status: tab.status };
  const orderBy = ORDERS.get(params.get('order')) ?? 'NEWEST';
  const list = usePagedList(POSTS, { filter, orderBy });
  useRememberedList(kind, params.toString());
  const { noun, title } = KINDS[kind];
  const newPath = editorPath({ id: null, kind });
  const isFiltered = ['q', 'author', 'tag', 'only'].some((name) => params.has(name));
  const countNote =
    tab.value === 'trash' ? `. The trash keeps each for ${LIMITS.trashDays} days.` : '';

  const empty = isFiltered ? (
    <Empty title={`No ${noun} matches`}>Try other words, or fewer filters.</Empty>
  ) : (
    <Empty title={tab.empty}>
      {tab === ALL && (
        <Link href={newPath} state={BLANK_POST_STATE}>
          Write the first {noun}
        </Link>
      )}
    </Empty>
  );
  const action = (
    <Link className="button primary" href={newPath} state={BLANK_POST_STATE}>
      New {noun}
    </Link>
  );
  return (
    <Page title={title} action={action}>
      <UnsavedNotices />
      <Tabs label="Status" param="status" current={tab.value} tabs={TABS} />
      <PostFilters kind={kind} />
      <List list={list} empty={empty}>
        {(posts) => (
          <CountedRows count={countOf(list.totalCount ?? 0, noun) + countNote}>
            {posts.map((post) => (
              <PostRow key={post.id} post={post} />
            ))}
          </CountedRows>
        )}
      </List>
    </Page>
  );
}

function filterOf(params: URLSearchParams, viewer: Viewer): PostFilter {
  // A writer can edit only their own posts, so they are shown no others.
  const author = hasRole(viewer, 'EDITOR') ? params.get('author') : viewer.slug;
  const tag = params.get('tag');
  return {
    titleContains: params.get('q')?.trim() || null,
    authorSlugs: author ? [author] : null,
    tagSlugs: tag ? [tag] : null,
    hasWorkingCopy: params.get('only') === 'edited' || null,
    featured: params.get('only') === 'featured' || null,
  };
}
