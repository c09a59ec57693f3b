import { isUtf8 } from 'node:buffer';

export interface Decoded {
  /** Bytes that are invalid in the encoding appear as U+FFFD. */
  readonly text: string;
  readonly isValid: boolean;
}

/** Decodes a stream chunk by chunk. A final call without bytes flushes the decoder. */
type Decoder = (bytes?: Buffer) => Decoded;

/** Detects a Unicode encoding from a file's first bytes, regardless of what the file declares. */
export function sniffEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start === 'fffe0000' || /^(?!00)..000000/.test(start)) return 'utf-32le';
  if (start === '0000feff' || /^000000(?!00)../.test(start)) return 'utf-32be';
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Every format starts with ASCII characters, and in UTF-16 every other byte of those is zero.
  if (/^((?!00)..00){2}/.test(start)) return 'utf-16le';
  if (/^(00(?!00)..){2}/.test(start)) return 'utf-16be';
  return undefined;
}

/** Returns the encoding that the XML declaration names, unless it is Unicode or ASCII. */
export function declaredLegacyEncoding(head: Buffer): string | undefined {
  const declaration = /^(?!\s*[[{+-])[^]*?<\?xml\s([^>]*)>/.exec(head.toString('latin1'));
  const isAtTop = declaration && !/<(?:rss|feed|disqus)\b|```/.test(declaration[0]);
  const name = isAtTop ? /encoding\s*=\s*["']([^"']+)/.exec(declaration[1] ?? '')?.[1] : undefined;
  return name === undefined || /^(utf|ucs|unicode|(us-)?ascii)/i.test(name) ? undefined : name;
}

/** Returns undefined if Node does not know the encoding. The decoder keeps a byte-order mark. */
export function createDecoder(encoding: string): Decoder | undefined {
  if (encoding === 'utf-8') return createUtf8Decoder();
  try {
    const lenient = new TextDecoder(encoding, { ignoreBOM: true });
    const strict = new TextDecoder(encoding, { fatal: true });
    return (bytes) => {
      const stream = bytes !== undefined;
      const text = lenient.decode(bytes, { stream });
      try {
        strict.decode(bytes, { stream });
        return { text, isValid: true };
      } catch {
        return { text, isValid: false };
      }
    };
  } catch {
    return undefined;
  }
}

// This is several times faster than TextDecoder, and can continue after an invalid byte.
function createUtf8Decoder(): Decoder {
  let pending: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const all = bytes ? Buffer.concat([pending, bytes]) : pending;
    const whole = all.subarray(0, bytes ? startOfLastCharacter(all) : all.length);
    pending = all.subarray(whole.length);
    return { text: whole.toString(), isValid: isUtf8(whole) };
  };
}

/** Finds a multi-byte character that the next chunk may continue, or else returns the length. */
function startOfLastCharacter(bytes: Buffer): number {
  const tail = bytes.subarray(-3);
  const lead = tail.findLastIndex((byte) => byte >= 0xc0);
  return lead < 0 ? bytes.length : bytes.length - tail.length + lead;
}
