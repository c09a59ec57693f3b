import type { CustomField } from '../../modules/posts/custom-fields.ts';
import type { Warn } from '../blog-model.ts';

const PRIVATE_NAME =
  /passw|secret|token|credential|api.?key|e-?mail|encrypt|private|internal|(?:^|[^a-z])(?:ip|key|pwd|pass)(?:$|[^a-z])/i;
const PRIVATE_VALUES = [
  // An e-mail address, but not `logo@2x.png` or `@wren@social.example`.
  /(?<![^\s<(:,;"'])[^\s@/<(:,;"']+@(?!\dx\.)[^\s@/]{1,255}\.[a-z]{2}/i,
  // The API keys of common services, a private key, and a URL with a password.
  /^(?:sk[_-]|rk_|gh[pos]_|github_pat_|glpat-|xox[a-z]-|AKIA|AIza|eyJ)[\w.-]{8,}$|PRIVATE KEY-----/,
  /^\w+:\/\/[^\s/:]+:[^\s/@]+@/,
];

/** Drops the fields that look private. The API shows them all, though the old site may not have. */
export function publicFields(fields: readonly CustomField[], warn: Warn): CustomField[] {
  return fields.filter(({ name, value }) => {
    const looksPrivate = PRIVATE_NAME.test(name) || PRIVATE_VALUES.some((it) => it.test(value));
    if (looksPrivate) warn('A custom field that looks private was left out', name);
    return !looksPrivate;
  });
}
