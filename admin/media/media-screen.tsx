import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';

export function MediaScreen(): ReactNode {
  return <Page title="Media">{null}</Page>;
}
