import { Image } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadableUrl } from '../api/addresses.ts';

/** A decorative picture. One that is hosted elsewhere is not loaded, and `fallback` stands in. */
export function Thumbnail(props: { url?: string | null; fallback?: ReactNode }): ReactNode {
  const { url, fallback = <Image aria-hidden /> } = props;
  const src = url && loadableUrl(url);
  return (
    <span className="thumbnail">{src ? <img src={src} alt="" loading="lazy" /> : fallback}</span>
  );
}

export function Avatar({ name, url }: { name: string; url?: string | null }): ReactNode {
  const src = url && loadableUrl(url);
  return (
    <span className="avatar" aria-hidden>
      {src ? <img src={src} alt="" loading="lazy" /> : [...name.trim()][0]?.toUpperCase()}
    </span>
  );
}
