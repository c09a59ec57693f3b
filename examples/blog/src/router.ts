import { createBrowserRouter } from 'react-router';
import { Layout } from './layout/layout.tsx';
import { AuthorPage } from './pages/author-page.tsx';
import { AuthorsPage } from './pages/authors-page.tsx';
import { HomePage } from './pages/home-page.tsx';
import { ModerationPage } from './pages/moderation-page.tsx';
import { PostPage } from './pages/post-page.tsx';
import { SearchPage } from './pages/search-page.tsx';
import { SignInPage } from './pages/sign-in-page.tsx';
import { TagPage } from './pages/tag-page.tsx';
import { TagsPage } from './pages/tags-page.tsx';

export const router = createBrowserRouter([
  {
    Component: Layout,
    children: [
      { index: true, Component: HomePage },
      { path: 'tags', Component: TagsPage },
      { path: 'tags/:slug', Component: TagPage },
      { path: 'authors', Component: AuthorsPage },
      { path: 'authors/:slug', Component: AuthorPage },
      { path: 'search', Component: SearchPage },
      { path: 'sign-in', Component: SignInPage },
      { path: 'moderation', Component: ModerationPage },
      // The server resolves the path, so this works with any POST_PATH and PAGE_PATH.
      { path: '*', Component: PostPage },
    ],
  },
]);
