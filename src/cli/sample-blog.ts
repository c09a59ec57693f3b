import { randomBytes } from 'node:crypto';
import type { App } from '../app.ts';
import { OPERATOR } from '../domain/actor.ts';

export interface SampleAdmin {
  readonly email: string;
  readonly password: string;
  readonly token: string;
}

/** Null, and nothing written, if the blog already has a post. */
export async function addSampleBlog({ store, services }: App): Promise<SampleAdmin | null> {
  if (!(await store.posts.isEmpty())) return null;
  const admin = { email: 'admin@example.com', password: randomBytes(12).toString('base64url') };
  await services.authors.create(OPERATOR, { ...admin, name: 'Admin', role: 'ADMIN' });
  const actor = await services.auth.impersonate(admin.email);
  const { token } = await services.auth.createApiToken(actor, { name: 'Sample', readOnly: false });
  return { ...admin, token };
}
