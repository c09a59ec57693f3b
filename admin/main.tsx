import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { ADMIN_PATH } from './api/addresses.ts';
import { queryClient } from './api/client.ts';
import { App } from './shell/app.tsx';
import './styles/index.css';
import { Toasts } from './ui/toasts.tsx';

// The icon's address is relative, and would be wrong once the app has changed the page's.
const icon = document.querySelector<HTMLLinkElement>('link[rel=icon]');
icon?.setAttribute('href', icon.href);

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element for the admin.');

createRoot(root).render(
  <QueryClientProvider client={queryClient}>
    <Router base={decodeURI(ADMIN_PATH)}>
      <App />
    </Router>
    <Toasts />
  </QueryClientProvider>,
);
