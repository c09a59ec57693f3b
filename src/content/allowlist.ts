import { nameSet } from './html-tree.ts';
import { playerUrl } from './players.ts';
import { imageUrl, safeSrcset, safeUrl, webUrl, withScheme } from './safe-urls.ts';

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
const direction = { dir: matching(/^(?:ltr|rtl|auto)$/i), lang: matching(/^[a-z\d-]{2,35}$/i) };

export const COMMENT_SCHEMES = ['http', 'https', 'mailto'];
export const POST_SCHEMES = [...COMMENT_SCHEMES, 'tel', 'ftp'];

const LANGUAGE_CLASS = /^language-[\w+#.-]{1,40}$/;
// Any other class could apply the site's own styles, for instance to cover the page.
const POST_CLASS =
  /^(?:language-[\w+#.-]+|align(?:left|right|center|none|wide|full)|(?:wp|kg|has|is|size|columns|blocks|task-list)-[\w-]+|(?:gallery|footnote|highlight|markdown-alert)[\w-]*|twitter-tweet)$/;
const HARMLESS_STYLE =
  /^(?:text-align: ?(?:left|right|center|justify|start|end)|text-decoration: ?(?:underline|line-through))$/;

const PLAYER_FEATURE = /^(?:clipboard-write|encrypted-media|fullscreen|picture-in-picture)$/;

const PROSE = `
  a abbr b bdi blockquote br caption cite code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i
  ins kbd li mark ol p pre q rp rt ruby s samp small span strike strong sub summary sup table tbody td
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

const frame = {
  ...box,
  allowfullscreen: flag,
  loading: matching(/^lazy$/),
  sandbox: keeping(/^allow-[a-z-]+$/),
  referrerpolicy: matching(
    /^(?:no-referrer(?:-when-downgrade)?|(?:strict-)?origin(?:-when-cross-origin)?)$/,
  ),
  allow: playerFeatures,
};

const POST_ATTRIBUTES = {
  id: text,
  class: keeping(POST_CLASS),
  style: harmlessStyle,
  title: text,
  ...direction,
  align,
};

const POST_HTML = allowlist({
  tags: `${PROSE} acronym address aside audio bdo big center col colgroup dfn figcaption figure
    footer header img input picture section source time track video`,
  everywhere: POST_ATTRIBUTES,
  attributes: {
    a: {
      href: link(POST_SCHEMES),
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
    // A screen reader needs a name for the box of a task list.
    input: { type: 'checkbox', disabled: '', 'aria-label': 'Done' },
  },
});

/** The elements of presentation MathML. None of them loads, links to or runs anything. */
export const MATH_TAGS = nameSet(`
  math menclose merror mfenced mfrac mi mlabeledtr mmultiscripts mn mo mover mpadded mphantom
  mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder
  munderover none semantics`);

const MATH_LAYOUT = nameSet(`
  accent accentunder align bevelled close columnalign columnlines columnspacing columnspan depth dir
  display displaystyle fence form frame height largeop linebreak linethickness lspace mathbackground
  mathcolor mathsize mathvariant maxsize minsize movablelimits notation open rowalign rowlines
  rowspacing rowspan rspace scriptlevel separator separators stretchy symmetric voffset width`);

/** MathML with its layout attributes, and with `more` on every element. */
export function mathAllowlist(more: Filters = {}): Allowlist {
  const layout = matching(/^[^<>"&]{0,200}$/);
  const everywhere = Object.fromEntries(Array.from(MATH_LAYOUT, (name) => [name, layout]));
  return allowlist({
    tags: [...MATH_TAGS].join(' '),
    everywhere: { ...everywhere, ...more },
    attributes: { math: { alttext: text } },
    forced: {},
  });
}

const POST_WITHOUT_FRAMES = [...POST_HTML, ...mathAllowlist()];

/** An iframe stays if it shows a built-in player or a page on one of `embedHosts`. */
export function postAllowlist(embedHosts: readonly string[]): Allowlist {
  const iframe = { ...frame, src: (value: string) => playerUrl(value, embedHosts) };
  const frames = allowlist({
    tags: 'iframe',
    everywhere: POST_ATTRIBUTES,
    attributes: { iframe },
    forced: {},
  });
  return new Map([...POST_WITHOUT_FRAMES, ...frames]);
}

export const COMMENT_ALLOWLIST = allowlist({
  tags: PROSE,
  everywhere: direction,
  attributes: {
    a: { href: link(COMMENT_SCHEMES), title: text },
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

function link(schemes: readonly string[]): Filter {
  return (value) => safeUrl(withScheme(value.trim()), schemes);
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

/** Keeps the browser features that a player needs. The camera, location and autoplay stay off. */
function playerFeatures(value: string): string | undefined {
  const features = value.split(';').map((feature) => feature.trim().split(' ')[0] ?? '');
  return features.filter((name) => PLAYER_FEATURE.test(name)).join('; ') || undefined;
}
