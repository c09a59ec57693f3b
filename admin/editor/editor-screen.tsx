import type { ReactNode } from 'react';
import type { PostKind } from '../generated/graphql.ts';

export default function EditorScreen({ id }: { kind: PostKind; id: string | null }): ReactNode {
  return id;
}
