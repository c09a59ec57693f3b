import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';

export function CommentsScreen(): ReactNode {
  return <Page title="Comments">{null}</Page>;
}
