import { OWN_ADDRESS } from '../../platform/cache/cache-tags.ts';

/** The cache rule of a text that can have the address of an upload. */
export function uploadAddressRule(_parent: unknown, _args: unknown, text: unknown): string[] {
  return typeof text === 'string' && text.includes('/media/') ? [OWN_ADDRESS] : [];
}
