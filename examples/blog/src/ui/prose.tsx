import { useEffect, useRef } from 'react';

/** Only for a post's or a comment's `html`, which the server has sanitized. */
export function Prose({ html }: { html: string }) {
  const prose = useRef<HTMLDivElement>(null);
  // These scroll sideways when they are wide, and in some browsers the keyboard needs a stop for that.
  useEffect(() => {
    for (const block of prose.current?.querySelectorAll('pre, table, math[display=block]') ?? []) {
      block.setAttribute('tabindex', '0');
    }
  });
  return (
    <div ref={prose} className="prose" dir="auto" dangerouslySetInnerHTML={{ __html: html }} />
  );
}
