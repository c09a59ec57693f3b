import { useSite } from '../api/use-site.ts';

/** Names the browser's tab. */
export function PageTitle({ of }: { of?: string }) {
  const site = useSite();
  return <title>{[of, site?.title].filter(Boolean).join(' · ')}</title>;
}
