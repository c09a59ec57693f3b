import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';

export function PeopleScreen(): ReactNode {
  return <Page title="People">{null}</Page>;
}
