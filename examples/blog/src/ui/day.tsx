import { useSite } from '../layout/site-context.ts';

const formats = new Map<string, Intl.DateTimeFormat>();

/** A date in the site's language and time zone, so that every reader sees the same one. */
export function Day({ of }: { of: string }) {
  const { language, timeZone } = useSite();
  return (
    // Node and a browser may spell a month differently.
    <time dateTime={of} suppressHydrationWarning>
      {formatOf(language, timeZone).format(new Date(of))}
    </time>
  );
}

/** A formatter is slow to make, and a discussion has hundreds of dates. */
function formatOf(language: string, timeZone: string): Intl.DateTimeFormat {
  const key = `${language} ${timeZone}`;
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat(language, { dateStyle: 'medium', timeZone });
  formats.set(key, format);
  return format;
}
