import { Entity, type EntityFields } from '../../domain/entity.ts';
import type { ImageTexts } from '../../domain/image.ts';
import { uploadPath } from '../../domain/upload-address.ts';
import { nameInAddress } from './file-name.ts';

/** What is found from a file's bytes. */
export interface FileFacts {
  readonly mediaType: string;
  readonly size: number;
  readonly width: number | null;
  readonly height: number | null;
  readonly placeholder: string | null;
  readonly isResizable: boolean;
}

export interface MediaFields extends EntityFields, FileFacts, ImageTexts {
  /** 128 random bits, in hexadecimal. */
  readonly key: string;
  readonly fileName: string;
  /** The SHA-256 of the bytes as they were sent, before their metadata was removed. */
  readonly sentDigest: string;
  readonly uploaderId: number | null;
}

/** Addresses have these widths, so one may be added but never removed. */
const COPY_WIDTHS = [160, 320, 480, 640, 960, 1280, 1920, 2560];
const WIDEST_COPY = Math.max(...COPY_WIDTHS);
const MAX_WEBP_HEIGHT = 16_383;

export const COPY_TYPE = 'image/webp';

/** An uploaded file. Its bytes, and those of its resized copies, are `StoredFile`s. */
export class Media extends Entity<MediaFields> {
  get isImage(): boolean {
    return this.mediaType.startsWith('image/');
  }

  /** In ascending order. No copy is wider than the picture, and the last is as wide as it can be. */
  get copyWidths(): number[] {
    const { width, isResizable } = this;
    if (width === null || !isResizable) return [];
    const widths = [
      ...COPY_WIDTHS.filter((it) => it < width),
      ...(width <= WIDEST_COPY ? [width] : []),
    ];
    return widths.filter((it) => this.heightAt(it) < MAX_WEBP_HEIGHT);
  }

  heightAt(width: number): number {
    return Math.max(1, Math.round((width * (this.height ?? 0)) / (this.width ?? 1)));
  }

  /** The path of the smallest copy that is at least so wide, or else of the original. */
  path(width?: number | null): string {
    const copy =
      typeof width === 'number' ? (this.copyWidths.find((it) => it >= width) ?? null) : null;
    return uploadPath(
      this.key,
      copy,
      nameInAddress(this.fileName, copy === null ? this.mediaType : COPY_TYPE),
    );
  }

  /** Null for an SVG, and for a file that is not a picture. */
  srcSet(baseUrl: string): string | null {
    const { width, copyWidths } = this;
    if (width === null || this.placeholder === null) return null;
    // The original stands in for the copies that cannot be made.
    const widths = copyWidths.includes(Math.min(width, WIDEST_COPY))
      ? copyWidths
      : [...copyWidths, width];
    return widths.map((it) => `${baseUrl}${this.path(it)} ${it}w`).join(', ');
  }

  edit(texts: ImageTexts, now: Date): Media {
    return new Media(this.changed(texts, now));
  }
}

/** The bytes of an upload, or of one of its copies. */
export interface StoredFile extends FilePlace {
  readonly id: number;
  readonly mediaId: number;
  /** `ORIGINAL`, or the copy's width. */
  readonly width: number;
  readonly size: number;
  /** The SHA-256 of the bytes, in hexadecimal. */
  readonly digest: string;
}

export const ORIGINAL = 0;

export interface FilePlace {
  /** `DATABASE`, or the location of a folder in S3. */
  readonly store: string;
  /** Null in the database. */
  readonly objectName: string | null;
}

export const DATABASE = 'database';
