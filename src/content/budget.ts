/** Limits how far a source may grow as it is rendered. Ordinary content of any size fits. */
export interface Budget {
  /** The number of HTML elements, and the number of Markdown block tokens. */
  readonly nodes: number;
  /** The number of elements that are open at once. */
  readonly depth: number;
  /** The size of the resulting HTML. */
  readonly bytes: number;
}

export const POST_BUDGET: Budget = { nodes: 300_000, depth: 512, bytes: 4_000_000 };
export const COMMENT_BUDGET: Budget = { nodes: 15_000, depth: 64, bytes: 200_000 };

/** Thrown to abandon a rendering that has exceeded its budget. */
export class BudgetError extends Error {}

export function checkBudget(amount: number, limit: number): void {
  if (amount > limit) throw new BudgetError();
}
