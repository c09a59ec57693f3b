import { parse, parseFragment, serialize } from 'parse5';
import { RESERVED_IDS } from '../../src/content/anchors.ts';
import { escapeAttribute, escapeText } from '../../src/content/escape-html.ts';

const ACTIVE_ELEMENTS =
  /^(?:script|style|object|embed|form|button|textarea|base|link|meta|svg|mglyph|annotation-xml|template|noscript|xmp|plaintext|frame|frameset)$/;
const ADDRESS_ATTRIBUTES = /^(?:href|src|poster|cite|action|formaction|data|background)$/;
/** The sites whose players the tests embed. */
const PLAYER_HOSTS =
  /^(?:\w+\.)*(?:(?:youtube|youtube-nocookie|vimeo|spotify|dailymotion|bilibili|soundcloud|bandcamp|apple|google)\.com|codepen\.io|codesandbox\.io|jsfiddle\.net|openstreetmap\.org)$/;

function descendants(node) {
  return (node.childNodes ?? []).flatMap((child) =>
    child.tagName ? [child, ...descendants(child)] : [],
  );
}

/** The elements that a browser would make of some html, each with its attributes as an object. */
export function elementsIn(html) {
  return descendants(parseFragment(html)).map(({ tagName, attrs }) => ({
    tag: tagName,
    attributes: Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
  }));
}

/** Lists what could run in a browser, at once or after the page has copied its own `innerHTML`. */
export function dangersIn(html) {
  const elements = [html, serialize(parseFragment(html))].flatMap(elementsIn);
  return elements.flatMap(({ tag, attributes }) => [
    ...(ACTIVE_ELEMENTS.test(tag) ? [tag] : []),
    ...Object.entries(attributes).filter(([name, value]) => isDangerous(tag, name, value)),
  ]);
}

function isDangerous(tag, name, value) {
  if (name.startsWith('on') || name === 'srcdoc') return true;
  if (name === 'name') return tag !== 'a' || !value.startsWith('user-content-');
  if (name === 'id') return RESERVED_IDS.has(value);
  if (name === 'style') return /url|expression|position/i.test(value);
  if (name === 'srcset') return /(?:^|\s)javascript:/i.test(value);
  if (!ADDRESS_ATTRIBUTES.test(name)) return false;
  const url = URL.parse(value, 'https://blog.example/');
  if (tag === 'iframe') return !PLAYER_HOSTS.test(url?.host);
  if (tag === 'img' && value.startsWith('data:image/png')) return false;
  return url !== null && !/^(?:https?|mailto|tel|ftp):$/.test(url.protocol);
}

/** Whether the rest of a page is unchanged when the HTML is put into one of its elements. */
export function staysInItsPlace(html) {
  const page = parse(`<!doctype html><div id="content">${html}</div><hr id="after">`);
  const body = descendants(page).find((node) => node.tagName === 'body');
  return body.childNodes.map((node) => node.attrs?.[0]?.value).join() === 'content,after';
}

/** Lists the elements, attributes and comments in the HTML that the allowlist does not allow. */
export function offAllowlist(html, allowlist) {
  const violations = elementsIn(html).flatMap(({ tag, attributes }) => {
    const rule = allowlist.get(tag);
    if (!rule) return [tag];
    const forced = new Map(rule.forced);
    return Object.entries(attributes).filter(
      ([name, value]) => value !== (forced.get(name) ?? rule.filters.get(name)?.(value)),
    );
  });
  return html.includes('<!') ? [...violations, '<!'] : violations;
}

const VOID_ELEMENTS = /^(?:br|col|hr|img|input|source|track|wbr)$/;

/** Parses the HTML as a browser would, and serializes it in the same form as the sanitizer. */
export function asParsed(html) {
  const write = ({ tagName, attrs, childNodes, value }) => {
    if (!tagName) return escapeText(value ?? '');
    const attributes = attrs.map(({ name, value }) => ` ${name}="${escapeAttribute(value)}"`);
    const start = `<${tagName}${attributes.join('')}>`;
    if (VOID_ELEMENTS.test(tagName)) return start;
    const inner = childNodes.map(write).join('');
    // A parser drops one newline after <pre>.
    const spare = tagName === 'pre' && inner.startsWith('\n') ? '\n' : '';
    return `${start}${spare}${inner}</${tagName}>`;
  };
  const container = parseFragment('<div>').childNodes[0];
  return parseFragment(container, html, {}).childNodes.map(write).join('');
}

/** The text of some html, as a browser would give it. */
export function textOf(html) {
  const read = (node) => node.value ?? (node.childNodes ?? []).map(read).join('');
  return read(parseFragment(html));
}

/** The values that an attribute has in some html, in order. */
export function valuesOf(name, html) {
  return elementsIn(html).flatMap(({ attributes }) => attributes[name] ?? []);
}
