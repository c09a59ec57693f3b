import { isUtf8 } from 'node:buffer';

export interface Decoded {
  /** Bytes that mean nothing in the encoding appear as U+FFFD. */
  readonly text: string;
  readonly isValid: boolean;
}

/** Decodes a stream piece by piece. A last call without bytes ends it. */
export type Decoder = (bytes?: Buffer) => Decoded;

/** The Unicode encoding that a file's first bytes prove, whatever the file says of itself. */
export function evidentEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start === 'fffe0000' || /^(?!00)..000000/.test(start)) return 'utf-32le';
  if (start === '0000feff' || /^000000(?!00)../.test(start)) return 'utf-32be';
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Every format starts with ASCII, of which UTF-16 makes every other byte zero.
  if (/^((?!00)..00){2}/.test(start)) return 'utf-16le';
  if (/^(00(?!00)..){2}/.test(start)) return 'utf-16be';
  return undefined;
}

/** The encoding that an XML declaration names, if it is one that a file of single bytes can have. */
export function declaredLegacyEncoding(head: Buffer): string | undefined {
  const declaration = /^(?!\s*[[{+-])[^]*?<\?xml\s([^>]*)>/.exec(head.toString('latin1'));
  const isAtTop = declaration && !/<(?:rss|disqus)\b|```/.test(declaration[0]);
  const name = isAtTop ? /encoding\s*=\s*["']([^"']+)/.exec(declaration[1] ?? '')?.[1] : undefined;
  return name === undefined || /^(utf|ucs|unicode|(us-)?ascii)/i.test(name) ? undefined : name;
}

/** Undefined for an encoding that Node does not know. A byte-order mark is left in the text. */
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

// Several times faster than TextDecoder, and it can go on after a broken byte.
function createUtf8Decoder(): Decoder {
  let held: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const all = bytes ? Buffer.concat([held, bytes]) : held;
    const whole = all.subarray(0, bytes ? startOfLastCharacter(all) : all.length);
    held = all.subarray(whole.length);
    return { text: whole.toString(), isValid: isUtf8(whole) };
  };
}

/** Where a multi-byte character begins that the next piece may continue; else the length. */
function startOfLastCharacter(bytes: Buffer): number {
  const tail = bytes.subarray(-3);
  const lead = tail.findLastIndex((byte) => byte >= 0xc0);
  return lead < 0 ? bytes.length : bytes.length - tail.length + lead;
}
