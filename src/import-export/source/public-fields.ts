import type { CustomField } from '../../modules/posts/custom-fields.ts';
import type { Warn } from '../blog-model.ts';

const PRIVATE_NAME =
  /passw|secret|token|api.?key|e-?mail|encrypt|private|internal|(?:^|[^a-z])(?:ip|key)(?:$|[^a-z])/i;
const EMAIL_ADDRESS = /^[^\s@/]+@[^\s@/]+\.[a-z]+$/i;

/** A custom field is as public as its post, while the old site may never have shown it. */
export function publicFields(fields: readonly CustomField[], warn: Warn): CustomField[] {
  return fields.filter(({ name, value }) => {
    const looksPrivate = PRIVATE_NAME.test(name) || EMAIL_ADDRESS.test(value);
    if (looksPrivate) warn('A custom field that looks private was left out', name);
    return !looksPrivate;
  });
}
