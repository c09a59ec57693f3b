import { randomBytes } from 'node:crypto';
import type { Entry } from './admin-assets.ts';

interface Page {
  readonly headers: Readonly<Record<string, string>>;
  readonly html: string;
}

/**
 * The one page of the admin, for a request to `path`. Its addresses are relative, so it works both
 * under a proxy's sub-path and at the server's own address.
 */
export function adminPage(path: string, entry: Entry, isEnabled: boolean): Page {
  const assets = `${'../'.repeat(path.split('/').length - 2)}admin/assets`;
  const nonce = randomBytes(16).toString('base64');
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    // The source editor adds a style element, and previews and formulas have style attributes.
    `style-src 'self' 'nonce-${nonce}'`,
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data:",
    "media-src 'self'",
    "connect-src 'self'",
    "form-action 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy.join('; '),
    'x-frame-options': 'DENY',
    'x-content-type-options': 'nosniff',
    'x-dns-prefetch-control': 'off',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  };
  const html = `<!doctype html>
<html lang="en"${isEnabled ? '' : ' data-links-only'}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="robots" content="noindex">
<meta name="color-scheme" content="light dark">
<title>Inkgraph</title>
<link rel="icon" href="${assets}/${entry.icon}">
<link rel="license" href="${assets}/licenses.txt">
<link rel="stylesheet" href="${assets}/${entry.style}" nonce="${nonce}">
<script type="module" src="${assets}/${entry.script}"></script>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<div id="root"></div>
</body>
</html>
`;
  return { headers, html };
}
