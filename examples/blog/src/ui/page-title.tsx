import { useSite } from '../api/use-site.ts';

/** Sets the title of the browser's tab. */
export function PageTitle({ of }: { of?: string }) {
  const site = useSite();
  return <title>{[of, site?.title].filter(Boolean).join(' · ')}</title>;
}
