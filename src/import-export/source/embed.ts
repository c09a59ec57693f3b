import { escapeAttribute, escapeText } from 'entities';

const YOUTUBE =
  /^https?:\/\/(?:youtu\.be\/|(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:[^#]*&)?v=|embed\/|shorts\/|live\/|v\/))([\w-]{11})(?![\w-])/i;
const VIMEO =
  /^https?:\/\/(?:www\.|player\.)?vimeo\.com\/(?:video\/|channels\/[^/]+\/)?(\d+)(?:(?:\/|\?h=)([\da-f]+))?(?:[/?#&]|$)/i;
const START_TIME = /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d*)/;
const AUDIO_FILE = /\.(?:mp3|m4a|ogg|oga|wav|flac)(?:[?#]|$)/i;
const VIDEO_FILE = /\.(?:mp4|m4v|webm|ogv|mov)(?:[?#]|$)/i;

/** Returns a player for the URL of a video or an audio file, and a link for any other URL. */
export function embed(url: string): string {
  const [, youTubeId] = YOUTUBE.exec(url) ?? [];
  if (youTubeId) {
    const [, hours = 0, minutes = 0, seconds = 0] = START_TIME.exec(url) ?? [];
    const start = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return iframe(`https://www.youtube.com/embed/${youTubeId}${start ? `?start=${start}` : ''}`);
  }
  const [, vimeoId, unlistedKey] = VIMEO.exec(url) ?? [];
  if (vimeoId) {
    return iframe(
      `https://player.vimeo.com/video/${vimeoId}${unlistedKey ? `?h=${unlistedKey}` : ''}`,
    );
  }
  if (AUDIO_FILE.test(url)) return player('audio', url);
  return VIDEO_FILE.test(url) ? player('video', url) : link(url);
}

export function player(kind: 'audio' | 'video', url: string, poster?: string): string {
  const posterAttribute = poster ? ` poster="${escapeAttribute(poster)}"` : '';
  return `<${kind} controls src="${escapeAttribute(url)}"${posterAttribute}></${kind}>`;
}

export function link(url: string, label = url): string {
  return `<a href="${escapeAttribute(url)}">${escapeText(label)}</a>`;
}

function iframe(url: string): string {
  return `<iframe src="${url}" width="560" height="315" allowfullscreen></iframe>`;
}
