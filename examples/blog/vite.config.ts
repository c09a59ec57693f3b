import { reactRouter } from '@react-router/dev/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [reactRouter()],
  environments: { ssr: { build: { rollupOptions: { input: 'src/server/main.ts' } } } },
  // The port of Inkgraph's default SITE_URL, to which its feeds and sitemap link.
  server: { port: 5173, strictPort: true },
  // `npm run example` prints the sample admin's password just before Vite starts.
  clearScreen: false,
});
