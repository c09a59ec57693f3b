import { posix } from 'node:path';
import { HTML_EXTENSION, MARKDOWN_EXTENSION } from './content-files.ts';
import type { Document } from './documents.ts';

/** Resolves the file references in `post_url`, `link` and `ref` tags to addresses. */
export class LinkIndex {
  private readonly addresses = new Map<string, string>();

  /** Indexes the file under every suffix of its path. */
  add({ path, folders, name, language = '' }: Document, address: string): void {
    for (const parts of [withoutExtension(path).split('/'), [...folders, name]]) {
      for (const start of parts.keys()) {
        const key = `${language}:${parts.slice(start).join('/').toLowerCase()}`;
        if (start === 0 || !this.addresses.has(key)) this.addresses.set(key, address);
      }
    }
  }

  /** Prefers a file in the same folder and the same language as `from`. */
  find(reference: string, from: Document): string | undefined {
    const [, path = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(reference) ?? [];
    if (path === '') return fragment || undefined;
    const target = withoutExtension(path).replace(/\/$/, '');
    const candidates = [
      ...(target.startsWith('/') ? [] : [posix.join(posix.dirname(from.path), target)]),
      target.replace(/^[./]+/, ''),
      posix.basename(target),
    ];
    const address = [from.language ?? '', '']
      .flatMap((language) =>
        candidates.map((name) => this.addresses.get(`${language}:${name.toLowerCase()}`)),
      )
      .find(Boolean);
    return address && address.replaceAll(' ', '%20') + fragment;
  }
}

function withoutExtension(path: string): string {
  return path.replace(MARKDOWN_EXTENSION, '').replace(HTML_EXTENSION, '');
}
