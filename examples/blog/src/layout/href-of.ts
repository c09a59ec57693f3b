/**
 * The API gives absolute addresses, under the site's `url`. This makes a path of each of those, so
 * that links stay on the host that serves the page, such as a staging one. Others stay as they are.
 */
export function hrefOf(url: string, siteUrl: string): string {
  const { origin } = new URL(siteUrl);
  const path = url.slice(origin.length) || '/';
  // A browser would read a path that starts with two slashes as another host.
  return url.startsWith(origin) && /^\/(?![/\\])/.test(path) ? path : url;
}
