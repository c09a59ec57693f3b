import { lazy, type ReactNode, Suspense } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { AccountScreen } from '../account/account-screen.tsx';
import { useSignedIn } from '../api/viewer.ts';
import { CommentsScreen } from '../comments/comments-screen.tsx';
import { MediaScreen } from '../media/media-screen.tsx';
import { PeopleScreen } from '../people/people-screen.tsx';
import { PostsScreen } from '../posts/posts-screen.tsx';
import { SettingsScreen } from '../settings/settings-screen.tsx';
import { TagsScreen } from '../tags/tags-screen.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { Layout } from './layout.tsx';
import { isForbidden, sectionsFor } from './sections.ts';

// The editor's libraries are larger than all the rest, so they load when it is opened.
const EditorScreen = lazy(() => import('../editor/editor-screen.tsx'));

/** Chooses the screen for the address. */
export function Screens(): ReactNode {
  const { viewer } = useSignedIn();
  const [path] = useLocation();
  const [, section, id] = /^\/(posts|pages)\/([^/]+)\/?$/.exec(path) ?? [];

  if (isForbidden(viewer, path)) {
    return (
      <Layout>
        <UnavailablePage title="Not for your role">An admin can change your role.</UnavailablePage>
      </Layout>
    );
  }
  if (id) {
    return (
      <Suspense fallback={<Loading />}>
        <EditorScreen kind={section === 'pages' ? 'PAGE' : 'POST'} id={id === 'new' ? null : id} />
      </Suspense>
    );
  }
  return (
    <Layout>
      <Switch>
        <Route path="/">
          <Redirect to={sectionsFor(viewer)[0]?.path ?? '/account'} replace />
        </Route>
        <Route path="/posts">
          <PostsScreen key="posts" kind="POST" />
        </Route>
        <Route path="/pages">
          <PostsScreen key="pages" kind="PAGE" />
        </Route>
        <Route path="/comments" component={CommentsScreen} />
        <Route path="/media" component={MediaScreen} />
        <Route path="/tags" component={TagsScreen} />
        <Route path="/people" component={PeopleScreen} />
        <Route path="/settings" component={SettingsScreen} />
        <Route path="/account" component={AccountScreen} />
        <Route>
          <UnavailablePage title="Not found">The admin has no such page.</UnavailablePage>
        </Route>
      </Switch>
    </Layout>
  );
}

function UnavailablePage({ title, children }: { title: string; children: string }) {
  return (
    <Page title={title}>
      <Empty title={children}>
        <Link href="/">Go to the start</Link>
      </Empty>
    </Page>
  );
}
