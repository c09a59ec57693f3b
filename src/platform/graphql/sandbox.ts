import type { ApolloServerPlugin } from '@apollo/server';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import { EXAMPLE_QUERY } from './example-query.ts';

// This goes inside the page's own inline script, because its security policy allows no other.
const FALLBACK =
  "if (!window.EmbeddedSandbox) location.pathname.endsWith('/') ? location.replace('../graphiql') : location.replace('graphiql')";

/**
 * Apollo Sandbox for a browser that opens `/graphql`, whatever `NODE_ENV` says. Sandbox loads from
 * Apollo's CDN, so a browser that cannot reach it is redirected to `/graphiql`.
 */
export function sandboxPlugin(): ApolloServerPlugin {
  const sandbox = ApolloServerPluginLandingPageLocalDefault({
    document: EXAMPLE_QUERY,
    embed: { endpointIsEditable: false, runTelemetry: false },
    footer: false,
  });
  return {
    async serverWillStart(server) {
      const listener = await sandbox.serverWillStart?.(server);
      const page = await listener?.renderLandingPage?.();
      if (!page) throw new Error('Apollo Server gave no landing page.');
      const html = async () => {
        const text = typeof page.html === 'string' ? page.html : await page.html();
        return text.replace('new window.EmbeddedSandbox(', `${FALLBACK};\n  else $&`);
      };
      return { renderLandingPage: () => Promise.resolve({ html }) };
    },
  };
}
