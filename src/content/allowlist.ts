import { nameSet } from './html-tree.ts';
import { imageUrl, safeSrcset, playerUrl, safeUrl, webUrl } from './safe-urls.ts';

/** Returns the value to keep, or undefined to drop the attribute. */
type Filter = (value: string) => string | undefined;
type Filters = Readonly<Record<string, Filter>>;

/** The elements that may stay, each with the attributes that it may have. */
export type Allowlist = ReadonlyMap<string, ElementRule>;

export interface ElementRule {
  readonly filters: ReadonlyMap<string, Filter>;
  /** Attributes that are set whatever the source says. */
  readonly forced: readonly (readonly [name: string, value: string])[];
}

const text: Filter = (value) => value;
const flag: Filter = () => '';
const size = matching(/^\d{1,5}(?:%|px)?$/);
const count = matching(/^-?\d{1,9}$/);
const align = matching(/^(?:left|right|center|justify)$/i);
const link: Filter = (value) => safeUrl(value, ['http', 'https', 'mailto', 'tel', 'ftp']);

const LANGUAGE_CLASS = /^language-[\w+#.-]{1,40}$/;
// Any other class could apply the site's own styles, for instance to cover the page.
const POST_CLASS =
  /^(?:language-[\w+#.-]+|align(?:left|right|center|none|wide|full)|(?:wp|kg|has|is|size|columns|blocks|task-list)-[\w-]+|(?:gallery|footnote|highlight)[\w-]*|twitter-tweet)$/;
const HARMLESS_STYLE =
  /^(?:text-align: ?(?:left|right|center|justify|start|end)|text-decoration: ?(?:underline|line-through))$/;

const PROSE = `
  a abbr b bdi blockquote br caption cite code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i
  ins kbd li mark ol p pre q rp rt ruby s samp small strike strong sub summary sup table tbody td
  tfoot th thead tr tt u ul var wbr`;

const cell = { colspan: count, rowspan: count, align };
const player = {
  src: webUrl,
  loop: flag,
  muted: flag,
  preload: matching(/^(?:none|metadata)$/),
};
const box = { width: size, height: size };
const edit = { cite: webUrl, datetime: text };

export const POST_ALLOWLIST = allowlist({
  tags: `${PROSE} acronym address aside audio bdo big center col colgroup dfn figcaption figure
    footer header iframe img input picture section source span time track video`,
  everywhere: {
    id: text,
    class: keeping(POST_CLASS),
    style: harmlessStyle,
    title: text,
    lang: matching(/^[a-z\d-]{2,35}$/i),
    dir: matching(/^(?:ltr|rtl|auto)$/i),
    align,
  },
  attributes: {
    a: {
      href: link,
      name: text,
      target: matching(/^_blank$/),
      rel: keeping(/^(?:nofollow|noopener|noreferrer|sponsored|ugc)$/),
    },
    img: {
      ...box,
      src: imageUrl,
      srcset: safeSrcset,
      sizes: text,
      alt: text,
      loading: matching(/^(?:lazy|eager)$/),
    },
    source: { src: webUrl, srcset: safeSrcset, sizes: text, media: text, type: text },
    track: { src: webUrl, kind: text, srclang: text, label: text, default: flag },
    audio: player,
    video: { ...player, ...box, poster: webUrl, playsinline: flag },
    iframe: { ...box, src: playerUrl, allowfullscreen: flag, loading: matching(/^lazy$/) },
    input: { checked: flag },
    details: { open: flag },
    ol: { start: count, reversed: flag, type: matching(/^[1ai]$/i) },
    li: { value: count },
    td: cell,
    th: { ...cell, scope: matching(/^(?:row|col)(?:group)?$/) },
    col: { span: count, width: size },
    colgroup: { span: count },
    blockquote: { cite: webUrl },
    q: { cite: webUrl },
    del: edit,
    ins: edit,
    time: { datetime: text },
  },
  forced: {
    // Themes draw their own controls with scripts, and the sanitizer removes scripts.
    audio: { controls: '' },
    video: { controls: '' },
    input: { type: 'checkbox', disabled: '' },
  },
});

export const COMMENT_ALLOWLIST = allowlist({
  tags: PROSE,
  everywhere: {},
  attributes: {
    a: { href: (value) => safeUrl(value, ['http', 'https', 'mailto']), title: text },
    abbr: { title: text },
    code: { class: keeping(LANGUAGE_CLASS) },
    ol: { start: count },
    td: { align },
    th: { align },
  },
  forced: { a: { rel: 'nofollow ugc noopener' } },
});

function allowlist(rules: {
  tags: string;
  everywhere: Filters;
  attributes: Readonly<Record<string, Filters>>;
  forced: Readonly<Record<string, Readonly<Record<string, string>>>>;
}): Allowlist {
  const ruleOf = (tag: string): ElementRule => ({
    filters: new Map(Object.entries({ ...rules.everywhere, ...rules.attributes[tag] })),
    forced: Object.entries(rules.forced[tag] ?? {}),
  });
  return new Map(Array.from(nameSet(rules.tags), (tag) => [tag, ruleOf(tag)]));
}

function matching(pattern: RegExp): Filter {
  return (value) => (pattern.test(value) ? value : undefined);
}

/** Makes a filter that keeps the matching items of a space-separated list. */
function keeping(pattern: RegExp): Filter {
  return (value) => [...nameSet(value)].filter((name) => pattern.test(name)).join(' ') || undefined;
}

function harmlessStyle(value: string): string | undefined {
  const declarations = value.split(';').map((declaration) => declaration.trim().toLowerCase());
  return declarations.filter((it) => HARMLESS_STYLE.test(it)).join('; ') || undefined;
}
