import { InputError } from '../../domain/errors.ts';
import { checkCount, parseEach, parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseName, parseText } from '../../domain/text.ts';

/** A named text on a post. The server stores it, and only a theme interprets it. */
export interface CustomField {
  readonly name: string;
  readonly value: string;
}

export function parseCustomFields(
  input: readonly CustomField[] | null | undefined,
): Promise<CustomField[]> {
  checkCount(input?.length ?? 0, LIMITS.customFields, ['A post', 'custom fields']);
  const names = new Set<string>();
  return parseEach(input ?? [], (field) =>
    parseFields<CustomField>([], {
      name() {
        const name = parseName(field.name);
        if (names.has(name)) throw InputError.invalid('An earlier field has this name.');
        names.add(name);
        return name;
      },
      value: () => parseText(field.value, { label: 'The value', max: LIMITS.customFieldValue }),
    }),
  );
}

const parseJson: (json: string) => CustomField[] = JSON.parse;

/** Parses the stored JSON, which is absent for a post without fields. */
export function toCustomFields(json: string | null | undefined): CustomField[] {
  return parseJson(json ?? '[]');
}
