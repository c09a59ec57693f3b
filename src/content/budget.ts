/** How far a source may grow while it is rendered. Honest content at the size limit stays within it. */
export interface Budget {
  /** Elements, and Markdown's block tokens. */
  readonly nodes: number;
  /** Elements open at once. */
  readonly depth: number;
  /** The size of the html. */
  readonly bytes: number;
}

export const POST_BUDGET: Budget = { nodes: 300_000, depth: 512, bytes: 4_000_000 };
export const COMMENT_BUDGET: Budget = { nodes: 15_000, depth: 64, bytes: 200_000 };

/** Thrown to abandon a rendering that has outgrown its budget. */
export class OverBudget extends Error {}

/** Throws `OverBudget` if `amount` is more than `limit`. */
export function checkBudget(amount: number, limit: number): void {
  if (amount > limit) throw new OverBudget();
}
