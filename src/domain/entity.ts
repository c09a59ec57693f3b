export interface EntityFields {
  readonly id: number;
  readonly createdAt: Date;
  readonly updatedAt: Date;
}

/** An id that no row has. A malformed id becomes this one, and so behaves like a missing one. */
export const NO_ID = 0;

/**
 * What every entity shares. An entity is frozen once made and keeps its id for life: a change
 * returns a new one. Its fields are parsed before it is made, so it is always valid.
 */
export abstract class Entity<Fields extends EntityFields> {
  readonly id: number;
  readonly createdAt: Date;
  readonly updatedAt: Date;

  protected constructor(fields: Fields) {
    this.id = fields.id;
    this.createdAt = fields.createdAt;
    this.updatedAt = fields.updatedAt;
  }

  /** This entity's fields with `changes` laid over them. */
  protected changed(
    this: Fields,
    changes: Partial<Omit<Fields, keyof EntityFields>>,
    at: Date,
  ): Fields {
    return { ...this, ...changes, updatedAt: at };
  }
}
