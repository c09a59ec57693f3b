import { InputError } from '../../domain/errors.ts';
import { checkCount } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { comparableName, type TagFields } from './tag.ts';

export type Category = Pick<TagFields, 'id' | 'name' | 'parentId'>;

/** Every category, for checking a change before it is stored. */
export class CategoryTree {
  readonly #byId: Map<number | null, Category>;

  constructor(categories: readonly Category[]) {
    this.#byId = new Map(categories.map((category) => [category.id, category]));
  }

  has(id: number): boolean {
    return this.#byId.has(id);
  }

  set(category: Category): void {
    this.#byId.set(category.id, category);
  }

  /** A copy of the tree with these categories added or replaced. */
  with(...changed: Category[]): CategoryTree {
    return new CategoryTree([...this.#byId.values(), ...changed]);
  }

  childrenOf(id: number | null): Category[] {
    return [...this.#byId.values()].filter(({ parentId }) => parentId === id);
  }

  /** The parent's id first. In a cycle, it includes `id` itself. */
  ancestorsOf(id: number): number[] {
    const ids: number[] = [];
    let next = this.#parentOf(id);
    while (next !== null && !ids.includes(next)) {
      ids.push(next);
      next = this.#parentOf(next);
    }
    return ids;
  }

  /** Another category with the same parent and, in any letter case, the same name. */
  namesakeOf({ id, name, parentId }: Category): Category | undefined {
    return this.childrenOf(parentId).find(
      (it) => it.id !== id && comparableName(it.name) === comparableName(name),
    );
  }

  /** Throws an `InputError` unless the category may be where this tree has it. */
  checkPlace({ id, parentId }: Category): void {
    if (parentId === null) return;
    const ancestors = this.ancestorsOf(id);
    if (ancestors.includes(id)) throw InputError.invalid('A category cannot be below itself.');
    if (ancestors.length + this.#heightOf(id) > LIMITS.categoryDepth) {
      throw InputError.invalid(`Categories can be at most ${LIMITS.categoryDepth} levels deep.`);
    }
    checkCount(this.childrenOf(parentId).length, LIMITS.subcategories, ['A category', 'children']);
  }

  #parentOf(id: number): number | null {
    return this.#byId.get(id)?.parentId ?? null;
  }

  #heightOf(id: number): number {
    return 1 + Math.max(0, ...this.childrenOf(id).map((child) => this.#heightOf(child.id)));
  }
}
