import createMarkdownIt, { type MarkdownIt, type StateCore, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../../domain/limits.ts';
import { checkBudget, COMMENT_BUDGET, POST_BUDGET, type Budget } from '../budget.ts';
import { repairUnclosedTags } from './literal-tags.ts';

const posts = createParser(POST_BUDGET).use(footnotes).disable('footnote_inline').use(taskLists);
const comments = createParser(COMMENT_BUDGET).set({ breaks: true });

/** Converts GitHub-flavoured Markdown and footnotes to unsanitized HTML. Throws `BudgetError`. */
export function postMarkdown(content: string): string {
  return repairUnclosedTags(posts.render(content));
}

/** Converts Markdown to unsanitized HTML, with a break at each newline. Throws `BudgetError`. */
export function commentMarkdown(content: string): string {
  return repairUnclosedTags(comments.render(content));
}

function createParser(budget: Budget): MarkdownIt {
  const markdown = createMarkdownIt({ html: true, linkify: true });
  markdown.use(enforceBudget, budget).use(wwwLinks);
  // The sanitizer checks URLs. A link that was rejected here would show its Markdown brackets.
  markdown.validateLink = () => true;
  return markdown;
}

/** Stops a small source from expanding into huge HTML, before the memory is allocated. */
function enforceBudget(markdown: MarkdownIt, budget: Budget): void {
  markdown.block.State = class extends markdown.block.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      // Short table rows are padded with empty cells.
      checkBudget(this.tokens.length, budget.nodes);
      // The parser would drop any text that is nested deeper.
      checkBudget(this.level + nesting, markdown.options.maxNesting - 1);
      return super.push(type, tag, nesting);
    }
  };
  // Every use of a link reference repeats its URL and title.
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
