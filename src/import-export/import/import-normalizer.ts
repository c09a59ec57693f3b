import { storableText } from '../../content/storable-text.ts';
import { type Email, isEmail } from '../../domain/email.ts';
import { type Image, type ImageTexts, toImage } from '../../domain/image.ts';
import { readLanguage } from '../../domain/language.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isTime } from '../../domain/paging.ts';
import { makeSlug, readSlug, type Slug } from '../../domain/slug.ts';
import { isStorable, truncate } from '../../domain/text.ts';
import {
  isImageUrl,
  isWebUrl,
  percentDecode,
  type WebUrl,
  withScheme,
} from '../../domain/web-url.ts';
import type { BlogImage, ImportNotes } from '../blog-model.ts';

/**
 * Makes the fields of one imported item obey the domain's rules. Where the API would reject a
 * value, this keeps as much of the value as it can, and warns. `field` names the value in warnings.
 */
export class ImportNormalizer {
  constructor(
    readonly item: string,
    private readonly notes: ImportNotes,
  ) {}

  warn(reason: string, detail?: string): void {
    this.notes.warn(this.item, reason, detail);
  }

  text(field: string, text: string, max: number): string {
    const storable = isStorable(text) ? text : storableText(text);
    if (storable !== text) this.warn('Characters that cannot be stored were replaced', field);
    const cut = truncate(storable, max);
    if (cut !== storable)
      this.warn(`Its ${field} was cut to ${max.toLocaleString('en')} characters`);
    return cut;
  }

  /** For titles and names, which are stored trimmed. */
  name(field: string, text: string, max: number): string {
    return this.text(field, text.trim(), max).trimEnd();
  }

  optionalText(field: string, text: string | undefined, max: number): string | null {
    return text?.trim() ? this.text(field, text, max) : null;
  }

  email(address: string | undefined): Email | null {
    return this.#valid('e-mail address', address, isEmail);
  }

  webUrl(field: string, address: string | undefined): WebUrl | null {
    return this.#valid(field, address && withScheme(address.trim()), isWebUrl);
  }

  image(field: string, image: BlogImage | undefined): Image | null {
    const url = this.#valid(field, image?.url, isImageUrl);
    if (url === null) return null;
    const { alt, caption } = this.imageTexts(image);
    return toImage(url, alt, caption);
  }

  imageTexts({ alt, caption }: Omit<BlogImage, 'url'> = {}): ImageTexts {
    return {
      alt: alt === undefined ? null : this.text('alt text', alt, LIMITS.imageAlt),
      caption: caption === undefined ? null : this.text('caption', caption, LIMITS.imageCaption),
    };
  }

  language(tag: string | undefined): string | null {
    if (!tag?.trim()) return null;
    const language = readLanguage(tag.trim());
    if (language === null) this.warn('Its language is not valid, and was left out', tag);
    return language;
  }

  date(date: Date | undefined): Date | null {
    if (date === undefined || isTime(date.getTime())) return date ?? null;
    this.warn('A date is out of range, and was left out');
    return null;
  }

  /** Returns null if the source gives no slug. */
  slug(text: string | undefined): Slug | null {
    if (!text?.trim()) return null;
    const slug = nearestSlug(text);
    if (readSlug(text) === null)
      this.warn('A slug was changed to fit', `"${text}" is now "${slug}"`);
    return slug;
  }

  #valid<Value extends string>(
    field: string,
    input: string | undefined,
    isValid: (text: string) => text is Value,
  ): Value | null {
    const text = input?.trim();
    if (!text) return null;
    if (isValid(text)) return text;
    this.warn(`Its ${field} is not valid, and was left out`, text);
    return null;
  }
}

/** Converts a slug from another system, which may allow any character, to a valid one. */
export function nearestSlug(text: string): Slug {
  const decoded = percentDecode(text);
  // Only a capital İ loses its dot. A lower-case slug must stay as it is, since links lead to it.
  const lowered = decoded.normalize('NFC').replaceAll('İ', 'i');
  return (readSlug(text) && readSlug(lowered)) ?? makeSlug(decoded, 'untitled');
}
