import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';

const LABEL = 'View on the site';

/** An icon that opens a public address in a new tab. */
export function SiteLink({ url }: { url: string }): ReactNode {
  return (
    <a
      className="icon-button"
      href={url}
      target="_blank"
      rel="noreferrer"
      aria-label={LABEL}
      title={LABEL}
    >
      <ExternalLink aria-hidden />
    </a>
  );
}
