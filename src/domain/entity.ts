export interface EntityFields {
  readonly id: number;
  readonly createdAt: Date;
  readonly updatedAt: Date;
}

/** An id that no row has. A malformed id is parsed to this, so that it finds nothing. */
export const NO_ID = 0;

class EntityBase<Fields extends EntityFields> {
  constructor(fields: Fields) {
    Object.freeze(Object.assign(this, fields));
  }

  /** This entity's fields, with `changes` applied. */
  protected changed(
    this: Fields,
    changes: Partial<Omit<Fields, keyof EntityFields>>,
    at: Date,
  ): Fields {
    return { ...this, ...changes, updatedAt: at };
  }
}

/**
 * `class Tag extends Entity<TagFields>` has each of `TagFields` as a property. An entity is frozen,
 * so a change returns a new one. The constructor checks nothing: services and imports parse input
 * first. The cast is needed because a class cannot declare the properties of its type parameter.
 */
export const Entity = EntityBase as new <Fields extends EntityFields>(
  fields: Fields,
) => EntityBase<Fields> & Fields;
