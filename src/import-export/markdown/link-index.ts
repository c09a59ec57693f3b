import { posix } from 'node:path';
import { percentDecode } from '../../domain/web-url.ts';
import { HTML_EXTENSION, MARKDOWN_EXTENSION } from './content-files.ts';
import type { Document } from './documents.ts';

export interface LinkTarget {
  readonly address: string;
  readonly title: string;
}

/** Resolves the file references in `post_url`, `link` and `ref` tags to addresses. */
export class LinkIndex {
  private readonly addresses = new Map<string, LinkTarget>();

  /** Indexes the file under every suffix of its path. */
  add({ path, folders, name, fields, language = '' }: Document, address: string): void {
    const target = { address: address.replaceAll(' ', '%20'), title: fields.text('title') ?? name };
    for (const parts of [withoutExtension(path).split('/'), [...folders, name]]) {
      for (const start of parts.keys()) {
        const key = `${language}:${parts.slice(start).join('/').toLowerCase()}`;
        if (start === 0 || !this.addresses.has(key)) this.addresses.set(key, target);
      }
    }
  }

  /** Prefers a file in the same folder and the same language as `from`. */
  find(reference: string, from: Document): LinkTarget | undefined {
    const [, path = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(reference) ?? [];
    if (path === '') return fragment ? { address: fragment, title: '' } : undefined;
    const target = withoutExtension(percentDecode(path)).replace(/\/$/, '');
    const candidates = [
      ...(target.startsWith('/') ? [] : [posix.join(posix.dirname(from.path), target)]),
      target.replace(/^[./]+/, ''),
      posix.basename(target),
    ];
    const found = [from.language ?? '', '']
      .flatMap((language) =>
        candidates.map((name) => this.addresses.get(`${language}:${name.toLowerCase()}`)),
      )
      .find(Boolean);
    return found && { ...found, address: found.address + fragment };
  }
}

function withoutExtension(path: string): string {
  return path.replace(MARKDOWN_EXTENSION, '').replace(HTML_EXTENSION, '');
}
