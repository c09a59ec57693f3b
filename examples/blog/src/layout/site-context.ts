import { createContext, use } from 'react';
import type { LayoutData } from './layout.ts';

export const SiteContext = createContext<LayoutData['site'] | null>(null);

export function useSite(): LayoutData['site'] {
  const site = use(SiteContext);
  if (!site) throw new Error('useSite() is only for components inside <SiteLayout>.');
  return site;
}
