/** The players whose iframes are always kept. Each is a host and the start of a path. */
const BUILT_IN = `
  youtube.com/embed youtube-nocookie.com/embed player.vimeo.com/video/
  dailymotion.com/embed/ geo.dailymotion.com/player player.twitch.tv/ clips.twitch.tv/embed
  player.bilibili.com/player.html embed.ted.com/ loom.com/embed/ fast.wistia.net/embed/
  videopress.com/embed/ video.wordpress.com/embed/ streamable.com/e/ archive.org/embed/

  open.spotify.com/embed w.soundcloud.com/player bandcamp.com/EmbeddedPlayer
  embed.music.apple.com/ embed.podcasts.apple.com/ mixcloud.com/widget/
  player-widget.mixcloud.com/ widget.deezer.com/widget/ music.163.com/outchain/player

  codepen.io/*/embed/ codepen.io/team/*/embed/ codesandbox.io/embed/ stackblitz.com/edit/
  stackblitz.com/github/ jsfiddle.net/*/embedded jsfiddle.net/*/*/embedded
  jsfiddle.net/*/*/*/embedded observablehq.com/embed/ asciinema.org/a/*/iframe

  google.com/maps/embed google.com/maps/d/embed google.com/maps/d/u/*/embed
  maps.google.com/maps openstreetmap.org/export/embed bing.com/maps/embed`;

const toPattern = (entry: string) => entry.replaceAll('.', '\\.').replaceAll('*', '[^/]+');
const PLAYER = new RegExp(
  `^(?:www\\.)?(?:${BUILT_IN.trim().split(/\s+/).map(toPattern).join('|')})`,
);
/** Google does not own its name in every country, so these hosts are changed to google.com. */
const NATIONAL_GOOGLE = /^((?:www|maps)\.google)\.(?:com?\.)?[a-z]{2}$/;
const YOUTUBE = /^https:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\//;

/**
 * Returns the https URL of a built-in player or of a page on one of `hosts`, and undefined for any
 * other URL. `*.example.com` stands for every host under example.com.
 */
export function playerUrl(value: string, hosts: readonly string[]): string | undefined {
  const url = URL.parse(value.trim().replace(/^(?:http:)?\/\//i, 'https://'));
  if (url?.protocol !== 'https:' || url.username || url.password) return undefined;
  const isHost = (host: string) =>
    host.startsWith('*.') ? url.host.endsWith(host.slice(1)) : url.host === host;
  if (hosts.some(isHost)) return url.href;
  url.hostname = url.hostname.replace(NATIONAL_GOOGLE, '$1.com');
  return PLAYER.test(url.host + url.pathname) ? url.href : undefined;
}

/** Whether the player refuses to play unless the browser tells it the page's origin. */
export function needsReferrer(url: string): boolean {
  return YOUTUBE.test(url);
}
