import { decodeHTMLStrict, escapeAttribute, escapeText } from 'entities';
import { htmlTokens, type HtmlToken } from '../source/html-tokens.ts';

const YOUTUBE =
  /^https?:\/\/(?:youtu\.be\/|(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:[^#]*&)?v=|embed\/|shorts\/|live\/|v\/))([\w-]{11})(?![\w-])/i;
const VIMEO =
  /^https?:\/\/(?:www\.|player\.)?vimeo\.com\/(?:video\/|channels\/[^/]+\/)?(\d+)(?:(?:\/|\?h=)([\da-f]+))?(?:[/?#&]|$)/i;
const START_TIME = /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d*)/;
const AUDIO_FILE = /\.(?:mp3|m4a|ogg|oga|wav|flac)(?:[?#]|$)/i;
const VIDEO_FILE = /\.(?:mp4|m4v|webm|ogv|mov)(?:[?#]|$)/i;

const ADDRESS_ON_A_LINE = /^([ \t]*)(https?:\/\/[^\s<>"]+)(?=[ \t]*$)/gim;
// Punctuation at the end belongs to the sentence, but a pair of brackets to the address.
const ADDRESS_IN_PROSE =
  /(?<![\w/="'])https?:\/\/(?:(?!&[lg]t;|&quot;)[^\s<>"()]|\([^\s<>"()]*\))+(?<![.,;:!?'\]])/gi;

/** A player for a video or a sound, and a link for any other address. */
export function embed(url: string): string {
  const [, youTubeId] = YOUTUBE.exec(url) ?? [];
  if (youTubeId) {
    const [, hours = 0, minutes = 0, seconds = 0] = START_TIME.exec(url) ?? [];
    const start = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return frame(`https://www.youtube.com/embed/${youTubeId}${start ? `?start=${start}` : ''}`);
  }
  const [, vimeoId, unlistedKey] = VIMEO.exec(url) ?? [];
  if (vimeoId) {
    return frame(
      `https://player.vimeo.com/video/${vimeoId}${unlistedKey ? `?h=${unlistedKey}` : ''}`,
    );
  }
  if (AUDIO_FILE.test(url)) return player('audio', url);
  return VIDEO_FILE.test(url) ? player('video', url) : link(url);
}

export function player(kind: 'audio' | 'video', url: string, poster?: string): string {
  const still = poster ? ` poster="${escapeAttribute(poster)}"` : '';
  return `<${kind} controls src="${escapeAttribute(url)}"${still}></${kind}>`;
}

/** Embeds each address that has a line or a paragraph to itself, as WordPress does in a post. */
export function embedBareAddresses(html: string): string {
  return replaceInProse(html, (text, before, after) =>
    text.replace(ADDRESS_ON_A_LINE, (line, indent: string, url: string, at: number) => {
      const sharesLine =
        (at === 0 && !endsLine(before)) ||
        (!text.includes('\n', at + line.length) && !endsLine(after));
      return sharesLine ? line : indent + embed(decodeHTMLStrict(url));
    }),
  );
}

/** Makes a link of every address, as WordPress does in a comment. */
export function linkAddresses(html: string): string {
  return replaceInProse(html, (text) =>
    text.replace(ADDRESS_IN_PROSE, (url) => link(decodeHTMLStrict(url))),
  );
}

function replaceInProse(
  html: string,
  replace: (text: string, before?: HtmlToken, after?: HtmlToken) => string,
): string {
  if (!html.includes('://')) return html;
  const open = new Set<string>();
  const pieces = htmlTokens(html).map(({ kind, name, source }, index, tokens) => {
    if (kind === 'start' && (name === 'a' || name === 'code')) open.add(name);
    if (kind === 'end') open.delete(name);
    if (kind !== 'text' || open.size > 0) return source;
    return replace(source, tokens[index - 1], tokens[index + 1]);
  });
  return pieces.join('');
}

function endsLine(token: HtmlToken | undefined): boolean {
  return token === undefined || token.name === 'p' || token.name === 'div';
}

function frame(url: string): string {
  return `<iframe src="${url}" width="560" height="315" allowfullscreen></iframe>`;
}

function link(url: string): string {
  return `<a href="${escapeAttribute(url)}">${escapeText(url)}</a>`;
}
