import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';

export function TagsScreen(): ReactNode {
  return <Page title="Tags">{null}</Page>;
}
