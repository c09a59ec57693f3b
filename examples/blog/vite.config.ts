import { reactRouter } from '@react-router/dev/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [reactRouter()],
  environments: { ssr: { build: { rollupOptions: { input: 'src/server/main.ts' } } } },
  // The dev server would find these only on the first page, and then have to load that again.
  optimizeDeps: {
    include: [
      '@apollo/client',
      '@apollo/client/react',
      '@apollo/client/link/subscriptions',
      'graphql-ws',
    ],
  },
  // The port of Inkgraph's default SITE_URL, to which its feeds and sitemap link.
  server: { port: 5173, strictPort: true },
  // `npm run example` prints the sample admin's password just before Vite starts.
  clearScreen: false,
});
