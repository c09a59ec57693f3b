import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  // The server's default SITE_URL, to which its feeds and sitemap link.
  server: { port: 5173, strictPort: true },
  // `npm run example` prints the sample admin's password just before Vite starts.
  clearScreen: false,
  // React, the router and Apollo Client slightly exceed Vite's default of 500 kB.
  build: { chunkSizeWarningLimit: 700 },
});
