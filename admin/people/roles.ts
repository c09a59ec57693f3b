import type { Role } from '../generated/graphql.ts';
import type { Choice } from '../ui/radio-field.tsx';

/** In rising order. Each may do what those before it may. */
export const ROLE_CHOICES: readonly Choice<Role>[] = [
  { value: 'MEMBER', label: 'Member', hint: 'Comments, and has a profile.' },
  {
    value: 'WRITER',
    label: 'Writer',
    hint: 'Also publishes their own posts, and moderates the comments on them.',
  },
  {
    value: 'EDITOR',
    label: 'Editor',
    hint: 'Also manages all posts and comments, tags, menus and redirects.',
  },
  { value: 'ADMIN', label: 'Admin', hint: 'Also manages people and the site’s settings.' },
];

export function labelOfRole(role: Role | null | undefined): string {
  return ROLE_CHOICES.find(({ value }) => value === role)?.label ?? '';
}
