import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import { withoutControls } from '../../content/without-controls.ts';

interface Link {
  readonly label: string;
  readonly url: string;
}

/** A part of a mail. Every string is plain text. */
export type Block =
  | { readonly kind: 'paragraph'; readonly text: string }
  | { readonly kind: 'button'; readonly link: Link }
  | {
      readonly kind: 'quote';
      readonly title: string;
      readonly text: string;
      readonly note?: string;
      readonly link?: Link;
    };

export interface MailContent {
  readonly heading: string;
  readonly blocks: readonly Block[];
  /** Says why the recipient gets this mail. */
  readonly footer: string;
  readonly unsubscribeUrl?: string;
}

export function mailText(siteTitle: string, content: MailContent): string {
  const { heading, blocks, footer, unsubscribeUrl } = content;
  const end = [
    '-- ',
    siteTitle,
    footer,
    ...(unsubscribeUrl ? [`Unsubscribe: ${unsubscribeUrl}`] : []),
  ];
  return withoutControls(`${[heading, ...blocks.map(blockText), end.join('\n')].join('\n\n')}\n`);
}

function blockText(block: Block): string {
  if (block.kind === 'paragraph') return block.text;
  if (block.kind === 'button') return `${block.link.label}:\n${block.link.url}`;
  const { title, text, note, link } = block;
  // Each line is marked, so that a visitor's words cannot pass for the blog's.
  const quoted = text.split(/\r\n|[\n\r\u0085\u2028\u2029]/).map((line) => `> ${line}`);
  return [title, ...quoted, note, link && `${link.label}: ${link.url}`].filter(Boolean).join('\n');
}

// Mail programs ignore most style sheets, so each element carries its own style.
const FONT = "font-family:-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";
const QUIET = 'color:#5c6270;font-size:14px';
const ACCENT = '#2f4fd6';

export function mailHtml(siteTitle: string, content: MailContent): string {
  const { heading, blocks, footer, unsubscribeUrl } = content;
  const unsubscribe = unsubscribeUrl
    ? ` ${anchor({ label: 'Unsubscribe', url: unsubscribeUrl })}`
    : '';
  return withoutControls(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(heading)}</title>
</head>
<body style="margin:0;padding:24px 12px;background:#f4f5f7">
<div style="max-width:560px;margin:0 auto;${FONT};font-size:16px;line-height:1.5;color:#1c1f26;overflow-wrap:anywhere;word-break:break-word">
<p style="margin:0 4px 12px;font-weight:600;${QUIET}">${escapeText(siteTitle)}</p>
<div style="padding:28px 24px 12px;background:#ffffff;border:1px solid #e2e4e9;border-radius:8px">
<h1 style="margin:0 0 16px;font-size:22px;line-height:1.3">${escapeText(heading)}</h1>
${blocks.map(blockHtml).join('\n')}
</div>
<p style="margin:16px 4px 0;${QUIET}">${escapeText(footer)}${unsubscribe}</p>
</div>
</body>
</html>
`);
}

function blockHtml(block: Block): string {
  if (block.kind === 'paragraph') return `<p style="margin:0 0 16px">${escapeText(block.text)}</p>`;
  if (block.kind === 'button') {
    const style = `display:inline-block;padding:11px 20px;border-radius:6px;background:${ACCENT};color:#ffffff;font-weight:600;text-decoration:none`;
    return `<p style="margin:20px 0">${anchor(block.link, style)}</p>`;
  }
  const { title, text, note, link } = block;
  const after = [note && escapeText(note), link && anchor(link)].filter(Boolean).join(' ');
  return `<div style="margin:0 0 20px;padding-left:14px;border-left:3px solid #d5d9e2">
<p style="margin:0 0 4px;font-weight:600">${escapeText(title)}</p>
<p dir="auto" style="margin:0">${escapeText(text).replaceAll('\n', '<br>')}</p>
${after && `<p style="margin:6px 0 0;${QUIET}">${after}</p>`}
</div>`;
}

function anchor({ label, url }: Link, style = `color:${ACCENT}`): string {
  return `<a href="${escapeAttribute(url)}" style="${style}">${escapeText(label)}</a>`;
}
