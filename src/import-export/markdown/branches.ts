import { evaluate, type Scope } from './expressions.ts';

interface Choice {
  /** What a `case` compares. */
  readonly subject: string;
  /** Whether the text around the choice is shown. */
  readonly isReached: boolean;
  isDecided: boolean;
  isShown: boolean;
}

/**
 * Follows the `if`, `unless` and `case` tags of Liquid and Nunjucks, so that one branch of each is shown.
 * A condition that cannot be worked out counts as met.
 */
export class Branches {
  readonly #open: Choice[] = [];

  constructor(private readonly scope: Scope) {}

  /** Whether the text after the latest tag is shown. */
  get isShown(): boolean {
    return this.#open.at(-1)?.isShown ?? true;
  }

  /** `isPaired` says whether an end tag follows. Without one, a tag hides nothing. */
  readTag(tag: string, written: string, isPaired: boolean): void {
    if (/^end(?:if|unless|case)$/.test(tag)) {
      this.#open.pop();
      return;
    }
    if (/^(?:if|unless|case)$/.test(tag) && isPaired)
      this.#open.push({
        subject: written,
        isReached: this.isShown,
        isDecided: false,
        isShown: false,
      });
    else if (!/^(?:els(?:e|if|eif)|elif|when)$/.test(tag)) return;
    const choice = this.#open.at(-1);
    if (!choice || tag === 'case') return;
    const value = this.#valueOf(tag === 'when' ? `${choice.subject} == ${written}` : written);
    choice.isShown = choice.isReached && !choice.isDecided && value !== (tag === 'unless');
    choice.isDecided ||= choice.isShown;
  }

  /** Works out one value or one comparison. Returns undefined for anything else. */
  #valueOf(condition: string): boolean | undefined {
    if (/\s(?:and|or|contains)\s|["']\s*,/.test(condition)) return undefined;
    const [left = '', operator, right = ''] = condition.split(/([!=]=)=?/).map((it) => it.trim());
    const [first, second] = [left, right].map((operand) => {
      if (operand === 'jekyll.environment') return 'production';
      return /^(?:true|false|\d+)$/.test(operand) ? operand : evaluate(operand, this.scope);
    });
    if (first === undefined) return undefined;
    if (operator === undefined) return first !== 'false';
    return second === undefined ? undefined : (first === second) === (operator === '==');
  }
}
