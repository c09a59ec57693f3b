import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { HttpError } from '../../platform/http/http-error.ts';
import { PASSWORD_PATH, SETUP_PATH } from '../accounts/link-paths.ts';
import { AdminAssets } from './admin-assets.ts';
import { adminPage } from './admin-page.ts';

/**
 * Serves the single-page app that `admin/` is built into. If it is not enabled, only the pages that a
 * setup link and a password link open are served.
 */
export function addAdminRoutes(http: FastifyInstance, isEnabled: boolean): void {
  const assets = new AdminAssets();

  async function sendPage(request: FastifyRequest, reply: FastifyReply) {
    const [path = ''] = request.url.split('?', 1);
    const { headers, html } = adminPage(path, await assets.entry(), isEnabled);
    return reply.headers(headers).send(html);
  }
  for (const path of isEnabled ? ['/admin', '/admin/*'] : [SETUP_PATH, PASSWORD_PATH])
    http.get(path, sendPage);

  http.get<{ Params: { name: string } }>('/admin/assets/:name', async (request, reply) => {
    const asset = await assets.find(request.params.name);
    if (!asset) throw new HttpError(404, 'The admin has no such file. Reload the page.');
    const takesGzip = /\bgzip\b(?!;\s*q=0(?!\.\d*[1-9]))/.test(
      request.headers['accept-encoding'] ?? '',
    );
    void reply.headers({
      'content-type': `${asset.type}; charset=utf-8`,
      'x-content-type-options': 'nosniff',
      'cache-control': asset.isImmutable ? 'public, max-age=31536000, immutable' : 'no-cache',
      vary: [reply.getHeader('vary') ?? [], 'Accept-Encoding'].flat().join(', '),
      ...(takesGzip && { 'content-encoding': 'gzip' }),
    });
    return reply.send(takesGzip ? asset.gzipped : asset.bytes);
  });
}
