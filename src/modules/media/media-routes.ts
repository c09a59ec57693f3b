import type { FastifyInstance, FastifyRequest } from 'fastify';
import { InputError, RequestError } from '../../domain/errors.ts';
import { toGlobalId } from '../../domain/global-id.ts';
import type { Authenticate } from '../../platform/graphql/operation-context.ts';
import { authorizationOf } from '../../platform/http/authorization.ts';
import { HttpError } from '../../platform/http/http-error.ts';
import { isForm, MAX_FORM_BYTES, readUpload } from '../../platform/http/read-upload.ts';
import { sendFile } from '../../platform/http/send-file.ts';
import { SlowBodies } from '../../platform/http/slow-bodies.ts';
import type { DownloadService } from './download-service.ts';
import { RefusedFile } from './formats/refused-file.ts';
import type { MediaLinkService } from './media-link-service.ts';
import type { UploadService } from './upload-service.ts';

interface Services {
  readonly uploads: UploadService;
  readonly downloads: DownloadService;
  readonly mediaLinks: MediaLinkService;
}

const STATUSES = { 'too large': 413, unsupported: 415, damaged: 400 };

/** Serves `POST /media` and `GET /media/...`. */
export function addMediaRoutes(
  http: FastifyInstance,
  services: Services,
  authenticate: Authenticate,
): void {
  const { uploads, downloads, mediaLinks } = services;
  const slowBodies = new SlowBodies(http.server);

  async function upload({ raw }: FastifyRequest) {
    const actor = await authenticate(authorizationOf(raw));
    const media = await uploads.upload(actor, async (save) => {
      uploads.checkSize(Number(raw.headers['content-length']) - (isForm(raw) ? MAX_FORM_BYTES : 0));
      const { name, fields } = await slowBodies.allow(raw, () =>
        readUpload(raw, uploads.maxBytes, save),
      );
      return { name, alt: fields.get('alt'), caption: fields.get('caption') };
    });
    const { fileName, mediaType, size, width, height } = media;
    const url = mediaLinks.baseUrl + media.path();
    return { id: toGlobalId('Media', media.id), url, fileName, mediaType, size, width, height };
  }

  // In a scope of its own, the route takes a body of any type, and reads it itself.
  void http.register((scope, _options, done) => {
    scope.addHook('onRequest', ({ raw }, _reply, next) => {
      // The type is found from the bytes, and Fastify would refuse a malformed one.
      if (!isForm(raw)) raw.headers['content-type'] = 'application/octet-stream';
      next();
    });
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, parsed) => parsed(null));
    scope.post('/media', { config: { streamsBody: true } }, async (request, reply) => {
      try {
        const record = await upload(request);
        return await reply.status(201).header('location', record.url).send(record);
      } catch (error) {
        if (error instanceof RefusedFile)
          throw new HttpError(STATUSES[error.reason], error.message);
        if (error instanceof InputError) throw new HttpError(400, error.message);
        if (error instanceof RequestError && error.code === 'UNAUTHENTICATED')
          void reply.header('www-authenticate', 'Bearer');
        throw error;
      }
    });
    scope.route({
      url: '/media',
      method: ['GET', 'PUT'],
      handler(_request, reply) {
        void reply.header('allow', 'POST');
        throw new HttpError(405, 'Upload a file with POST. The query "media" lists the uploads.');
      },
    });
    done();
  });

  http.route({
    url: '/media/*',
    method: ['GET', 'HEAD'],
    async handler(request, reply) {
      // A file's own headers replace this, so that a CDN keeps no error.
      void reply.header('cache-control', 'no-store');
      const [path = ''] = request.url.split('?', 1);
      const file = await downloads.open(path);
      if (!file) throw new HttpError(404, 'There is no such file.');
      return sendFile(request, reply, file);
    },
  });
}
