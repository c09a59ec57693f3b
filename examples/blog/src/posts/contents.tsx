import { graphql } from '../generated/index.ts';
import type { ContentsFragment } from '../generated/graphql.ts';

graphql(`
  fragment Contents on Post {
    headings {
      anchor
      text
      level
    }
  }
`);

/** The table of contents, of a post that has more than one heading. */
export function Contents({ post }: { post: ContentsFragment }) {
  const headings = post.headings.filter(({ text }) => text !== '');
  if (headings.length < 2) return null;
  const topLevel = Math.min(...headings.map(({ level }) => level));
  return (
    <nav className="contents" aria-label="Contents">
      <p className="kicker">Contents</p>
      <ol>
        {headings.map(({ anchor, text, level }) => (
          <li key={anchor} dir="auto" style={{ marginInlineStart: `${level - topLevel}em` }}>
            <a href={`#${anchor}`}>{text}</a>
          </li>
        ))}
      </ol>
    </nav>
  );
}
