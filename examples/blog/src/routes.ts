import { index, route, type RouteConfig } from '@react-router/dev/routes';

const FEEDS = ['feed.xml', 'atom.xml', 'feed.json', 'sitemap.xml'];

export default [
  index('pages/home.tsx'),
  route('search', 'pages/search.tsx'),
  route('archive', 'pages/archive.tsx'),
  route('archive/:year/:month', 'pages/month.tsx'),
  route('categories', 'pages/tags.tsx', { id: 'categories' }),
  route('tags', 'pages/tags.tsx'),
  route('authors', 'pages/authors.tsx'),
  route('preview/:token?', 'pages/preview.tsx'),
  route('robots.txt', 'pages/robots.ts'),
  ...FEEDS.map((path) => route(path, 'pages/feed.ts', { id: path })),
  // Posts, pages, tags and authors are wherever the site's settings put them.
  route('*', 'pages/catch-all.tsx'),
] satisfies RouteConfig;
