import createMarkdownIt, { type MarkdownIt, type StateCore, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../domain/limits.ts';
import { checkBudget, COMMENT_BUDGET, POST_BUDGET, type Budget } from './budget.ts';
import { tameUnclosedTags } from './unclosed-tags.ts';

const posts = createParser(POST_BUDGET).use(footnotes).disable('footnote_inline').use(taskLists);
const comments = createParser(COMMENT_BUDGET).set({ breaks: true });

/** GitHub-flavoured Markdown with footnotes, as unsanitized HTML. Throws `OverBudget`. */
export function postMarkdown(content: string): string {
  return tameUnclosedTags(posts.render(content));
}

/** Markdown in which a newline is a break, as unsanitized HTML. Throws `OverBudget`. */
export function commentMarkdown(content: string): string {
  return tameUnclosedTags(comments.render(content));
}

function createParser(budget: Budget): MarkdownIt {
  const markdown = createMarkdownIt({ html: true, linkify: true });
  markdown.use(bounded, budget).use(wwwLinks);
  // The sanitizer judges addresses. Refused here, a link would be left showing its brackets.
  markdown.validateLink = () => true;
  return markdown;
}

/** Stops the ways in which a little Markdown makes a lot of HTML, before the memory is taken. */
function bounded(markdown: MarkdownIt, budget: Budget): void {
  markdown.block.State = class extends markdown.block.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      // Short table rows are padded with empty cells.
      checkBudget(this.tokens.length, budget.nodes);
      // The parser would drop any text that is nested deeper.
      checkBudget(this.level + nesting, markdown.options.maxNesting - 1);
      return super.push(type, tag, nesting);
    }
  };
  // Every use of a reference repeats its address and title.
  markdown.core.ruler.push('bounded_references', ({ tokens }) => {
    let characters = 0;
    for (const token of tokens.flatMap((block) => block.children ?? [])) {
      for (const [, value] of token.attrs ?? []) characters += String(value).length;
    }
    checkBudget(characters, budget.bytes);
  });
}

/** As on GitHub, `www.example.com` is a link and `README.md` is not. */
function wwwLinks({ linkify }: MarkdownIt): void {
  linkify.add('www.', {
    validate(text, position) {
      const tail = `//${text.slice(position, position + LIMITS.url)}`;
      return Math.max(0, linkify.testSchemaAt(tail, 'http:', 0) - '//'.length);
    },
    normalize(match) {
      match.url = `http://${match.url}`;
    },
  });
}

function taskLists(markdown: MarkdownIt): void {
  markdown.core.ruler.before('inline', 'task_lists', ({ tokens }: StateCore) => {
    tokens.forEach((item, index) => {
      if (item.type !== 'list_item_open' || tokens[index + 1]?.type !== 'paragraph_open') return;
      const text = tokens[index + 2];
      if (!text || !/^\[[ x]\]\s/i.test(text.content)) return;
      const checked = text.content.startsWith('[ ]') ? '' : ' checked';
      text.content = `<input type="checkbox"${checked}>${text.content.slice('[ ]'.length)}`;
      item.attrJoin('class', 'task-list-item');
    });
  });
}
