import { Link, type LinkProps } from 'react-router';
import { hrefOf } from '../layout/href-of.ts';
import { useSite } from '../layout/site-context.ts';

/** A link to the `url` of a post, a tag or an author. */
export function SiteLink({ url, ...props }: { url: string } & Omit<LinkProps, 'to'>) {
  return <Link to={hrefOf(url, useSite().url)} {...props} />;
}
