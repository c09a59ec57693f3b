import { hash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import { escapeText } from '../../content/escape-html.ts';

interface SmallPage {
  readonly siteTitle: string;
  readonly heading: string;
  /** Markup. The caller must escape any text in it. */
  readonly body: string;
}

const STYLE = `
:root { color-scheme: light dark; --page: #f4f5f7; --card: #fff; --line: #c9cdd6; --text: #1c1f26; --quiet: #5c6270; }
@media (prefers-color-scheme: dark) {
  :root { --page: #15171c; --card: #1f2229; --line: #474c59; --text: #eceef2; --quiet: #a7adba; }
}
* { box-sizing: border-box; }
body { margin: 0; padding: 10vh 16px; background: var(--page); color: var(--text); font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header, main { max-width: 26rem; margin: 0 auto; }
header { padding: 0 4px 12px; color: var(--quiet); font-size: 14px; font-weight: 600; }
main { padding: 28px 24px; background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
h1 { margin: 0; font-size: 22px; line-height: 1.3; }
p, button { margin: 16px 0 0; }
button { padding: 10px 20px; border: 0; border-radius: 6px; background: #2f4fd6; color: #fff; font: inherit; font-weight: 600; cursor: pointer; }
`;

const hashOf = (source: string) => `'sha256-${hash('sha256', source, 'base64')}'`;

/** Sends a page that a link with a secret opens. It loads nothing, and cannot be framed or stored. */
export function sendSmallPage(reply: FastifyReply, page: SmallPage): FastifyReply {
  const { siteTitle, heading, body } = page;
  const policy = [
    "default-src 'none'",
    `style-src ${hashOf(STYLE)}`,
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return reply.headers({
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy.join('; '),
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  }).send(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${escapeText(heading)} · ${escapeText(siteTitle)}</title>
<style>${STYLE}</style>
</head>
<body>
<header>${escapeText(siteTitle)}</header>
<main>
<h1>${escapeText(heading)}</h1>
${body}
</main>
</body>
</html>
`);
}
