import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';

export function AccountScreen(): ReactNode {
  return <Page title="Account">{null}</Page>;
}
