import { LIMITS } from '../../domain/limits.ts';

/**
 * Limits how much text the references in one post, such as variables and galleries, may copy into
 * it. A long text that is named many times would otherwise fill the memory.
 */
export class CopyBudget {
  /** The default exceeds a post's limit, since markup and embedded images may be removed later. */
  constructor(private charactersLeft = 4 * LIMITS.postContent) {}

  /** Counts the text and returns it, or returns undefined if the budget was already used up. */
  take(text: string | undefined): string | undefined {
    if (text === undefined || this.charactersLeft <= 0) return undefined;
    this.charactersLeft -= text.length;
    return text;
  }
}

/** Whether an address is short enough to be copied into every relative link of a post. */
export function isUsableBase(address: string | undefined): boolean {
  return address !== undefined && address.length <= LIMITS.url;
}
