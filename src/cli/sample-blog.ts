import { randomBytes } from 'node:crypto';
import type { App } from '../app.ts';
import { parsePassword } from '../domain/password.ts';
import { readJson } from '../import-export/json/read-json.ts';
import { packageFile } from '../platform/system/package-files.ts';

export interface SampleAdmin {
  readonly email: string;
  readonly password: string;
  readonly token: string;
}

const SAMPLE_FILE = 'sample/blog.json';
const ADMIN_EMAIL = 'admin@example.com';

/**
 * Returns null and writes nothing if the blog already has a post or an author. The content and the
 * admin's credentials share one transaction, so an interrupted start leaves both or neither.
 */
export function addSampleBlog(app: App): Promise<SampleAdmin | null> {
  const { authors, credentials } = app.repositories;
  return app.transactions.run(async (tx) => {
    // Every post has an author.
    if (!(await authors.isEmpty(tx))) return null;
    await app.services.imports.runWithin(
      tx,
      (notes) => readJson(packageFile(SAMPLE_FILE), { notes }),
      { mediaDir: packageFile('sample/media'), appliesSettings: true },
    );

    const account = await authors.accountByEmail(ADMIN_EMAIL, tx);
    if (!account) throw new Error(`${SAMPLE_FILE} has no author ${ADMIN_EMAIL}.`);
    const { id } = account.author;
    const password = randomBytes(12).toString('base64url');
    await authors.setPassword(tx, id, await parsePassword(password));
    const { token } = await credentials.createApiToken(tx, id, { name: 'Sample', readOnly: false });
    return { email: ADMIN_EMAIL, password, token };
  });
}
