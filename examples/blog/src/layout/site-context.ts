import { createContext, use } from 'react';
import type { Layout } from './layout.ts';

export const SiteContext = createContext<Layout['site'] | null>(null);

export function useSite(): Layout['site'] {
  const site = use(SiteContext);
  if (!site) throw new Error('useSite() is only for components inside <SiteLayout>.');
  return site;
}
