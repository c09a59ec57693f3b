import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { HttpError } from '../../platform/http/http-error.ts';
import { StaticFile } from '../../platform/http/static-file.ts';
import type { Compressor } from '../../platform/system/compressor.ts';
import { PASSWORD_PATH, SETUP_PATH } from '../accounts/link-paths.ts';
import { AdminAssets } from './admin-assets.ts';
import { adminPage } from './admin-page.ts';

/**
 * Serves the single-page app that `admin/` is built into. If it is not enabled, only the pages that a
 * setup link and a password link open are served.
 */
export function addAdminRoutes(
  http: FastifyInstance,
  compressor: Compressor,
  isEnabled: boolean,
): void {
  const assets = new AdminAssets();
  const files = new Map<string, StaticFile>();

  async function sendPage(request: FastifyRequest, reply: FastifyReply) {
    const [path = ''] = request.url.split('?', 1);
    const { headers, html } = adminPage(path, await assets.entry(), isEnabled);
    return reply.headers(headers).send(html);
  }
  for (const path of isEnabled ? ['/admin', '/admin/*'] : [SETUP_PATH, PASSWORD_PATH])
    http.get(path, sendPage);

  http.get<{ Params: { name: string } }>('/admin/assets/:name', async (request, reply) => {
    const { name } = request.params;
    const asset = await assets.find(name);
    if (!asset) throw new HttpError(404, 'The admin has no such file. Reload the page.');
    const file = files.get(name) ?? new StaticFile(asset.bytes, asset.type, compressor);
    files.set(name, file);
    void reply.header('x-content-type-options', 'nosniff');
    const cacheControl = asset.isImmutable ? 'public, max-age=31536000, immutable' : 'no-cache';
    return file.answer(reply, cacheControl);
  });
}
