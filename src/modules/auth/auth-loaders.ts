import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { CredentialRepository } from './credential-repository.ts';

export function createAuthLoaders(credentials: CredentialRepository) {
  return {
    apiTokens: defineLoader({
      read: (ids: readonly number[]) => Promise.all(ids.map((id) => credentials.apiTokensOf(id))),
    }),
  };
}
