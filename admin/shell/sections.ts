import {
  File,
  Images,
  type LucideIcon,
  MessageSquare,
  PenLine,
  Settings,
  Tag,
  Users,
} from 'lucide-react';
import { hasRole, type Viewer } from '../api/viewer.ts';
import type { Role } from '../generated/graphql.ts';

interface Section {
  readonly path: string;
  readonly label: string;
  readonly icon: LucideIcon;
  /** The lowest role that can do anything there. */
  readonly role: Role;
}

const SECTIONS: readonly Section[] = [
  { path: '/posts', label: 'Posts', icon: PenLine, role: 'WRITER' },
  { path: '/pages', label: 'Pages', icon: File, role: 'WRITER' },
  { path: '/comments', label: 'Comments', icon: MessageSquare, role: 'WRITER' },
  { path: '/media', label: 'Media', icon: Images, role: 'WRITER' },
  { path: '/tags', label: 'Tags', icon: Tag, role: 'EDITOR' },
  { path: '/people', label: 'People', icon: Users, role: 'ADMIN' },
  { path: '/settings', label: 'Settings', icon: Settings, role: 'EDITOR' },
];

export function sectionsFor(viewer: Viewer): Section[] {
  return SECTIONS.filter(({ role }) => hasRole(viewer, role));
}

/** Whether the path is in a section that the viewer's role cannot use. */
export function isForbidden(viewer: Viewer, path: string): boolean {
  return SECTIONS.some((it) => path.toLowerCase().startsWith(it.path) && !hasRole(viewer, it.role));
}
