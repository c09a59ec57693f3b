import {
  BREAK,
  getNamedType,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import type { ValidDocument } from './documents.ts';

const SCALARS_WITHOUT_TEXT = ['Boolean', 'Int', 'Float', 'DateTime'];

/** The fields that may hold a secret: every field of text that is not listed as having none. */
export class SecretFields {
  /** Each is written as in `SignInPayload.token`. */
  readonly names = new Set<string>();
  readonly #checked = new WeakMap<ValidDocument, boolean>();

  constructor(
    private readonly schema: GraphQLSchema,
    withoutSecrets: Readonly<Partial<Record<string, readonly string[]>>>,
  ) {
    const types = Object.values(schema.getTypeMap()).filter(isObjectType);
    for (const type of types.filter((each) => !isIntrospectionType(each))) {
      for (const field of Object.values(type.getFields())) {
        const returned = getNamedType(field.type);
        const isText = isScalarType(returned) && !SCALARS_WITHOUT_TEXT.includes(returned.name);
        if (!isText || withoutSecrets[type.name]?.includes(field.name)) continue;
        // A query can also select the field through an interface.
        const owners = [type, ...type.getInterfaces()];
        for (const owner of owners) this.names.add(`${owner.name}.${field.name}`);
      }
    }
  }

  /** Whether any operation or fragment of the document names such a field, even a skipped one. */
  areSelectedBy(document: ValidDocument): boolean {
    const known = this.#checked.get(document);
    if (known !== undefined) return known;
    let isSelected = false;
    const types = new TypeInfo(this.schema);
    const visitor = visitWithTypeInfo(types, {
      Field: ({ name }) => {
        isSelected = this.names.has(`${types.getParentType()?.name}.${name.value}`);
        return isSelected ? BREAK : undefined;
      },
    });
    visit(document.ast, visitor);
    this.#checked.set(document, isSelected);
    return isSelected;
  }
}
