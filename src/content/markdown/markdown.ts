import createMarkdownIt, { type MarkdownIt, type StateCore, type Token } from 'markdown-it';
import cjkEmphasis from 'markdown-it-cjk-friendly';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../../domain/limits.ts';
import { COMMENT_SCHEMES, POST_SCHEMES } from '../allowlist.ts';
import { checkBudget, COMMENT_BUDGET, POST_BUDGET, type Budget } from '../budget.ts';
import { safeUrl } from '../safe-urls.ts';
import { alerts } from './alerts.ts';
import { commentSyntax } from './comment-syntax.ts';
import { showMentionedTags, showTagsInComment } from './literal-tags.ts';
import { maths } from './maths.ts';

/** A fence's language is its first name, as in `js{1,3}`, `js:app.js` or `{.js}`. The rest is options. */
const FENCE_LANGUAGE =
  /^(?:\{\s*\.?(?=[a-z]))?(?:lang(?:uage)?-)?(\w[\w+.-]*(?:#(?!\w))?)(?![\w+.-]|=["'])/i;
const SOUTHEAST_ASIAN = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;

const posts = createParser(POST_BUDGET, POST_SCHEMES)
  .use(footnotes)
  .disable('footnote_inline')
  .use(plainFootnoteNumbers)
  .use(taskLists)
  .use(alerts)
  .use(maths);
const comments = createParser(COMMENT_BUDGET, COMMENT_SCHEMES).use(commentSyntax);

/**
 * Converts GitHub-flavoured Markdown to unsanitized HTML, in which a formula is code in the language
 * `math`. Throws `BudgetError`.
 */
export function postMarkdown(content: string, { inlineMath }: { inlineMath: boolean }): string {
  const html = posts.render(content, { inlineMath });
  return content.includes('<') ? showMentionedTags(html) : html;
}

/** Converts Markdown to unsanitized HTML, with a break at each newline. Throws `BudgetError`. */
export function commentMarkdown(content: string): string {
  return showTagsInComment(comments.render(content));
}

function createParser(budget: Budget, schemes: readonly string[]): MarkdownIt {
  const markdown = createMarkdownIt({ html: true, linkify: true });
  markdown.use(enforceBudget, budget).use(wwwLinks).use(fenceLanguages).use(cjkEmphasis);
  markdown.use(unspacedEmphasis).use(literalAutolinks, schemes);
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

function fenceLanguages(markdown: MarkdownIt): void {
  markdown.core.ruler.after('block', 'fence_languages', ({ tokens }: StateCore) => {
    for (const token of tokens) {
      if (token.type === 'fence') token.info = FENCE_LANGUAGE.exec(token.info.trim())?.[1] ?? '';
    }
  });
}

/** Gives Thai and its neighbours, which have no spaces either, the emphasis rule of CJK text. */
function unspacedEmphasis(markdown: MarkdownIt): void {
  markdown.inline.State = class extends markdown.inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const run = super.scanDelims(start, canSplitWord);
      const neighbours = (this.src[start - 1] ?? ' ') + (this.src[start + run.length] ?? ' ');
      const isWithinText = SOUTHEAST_ASIAN.test(neighbours) && !/\s/.test(neighbours);
      return canSplitWord && isWithinText ? { ...run, can_open: true, can_close: true } : run;
    }
  };
}

/** The plug-in would label a second mark of the first footnote `[1:1]`. */
function plainFootnoteNumbers({ renderer }: MarkdownIt): void {
  renderer.rules.footnote_caption = (tokens, index) => `[${Number(tokens[index]?.meta?.id) + 1}]`;
}

/** `vector<std::string>` looks like an autolink. Without a scheme that links may have, it is text. */
function literalAutolinks(markdown: MarkdownIt, schemes: readonly string[]): void {
  markdown.inline.ruler.before('autolink', 'literal_autolinks', (state, silent) => {
    if (state.src[state.pos] !== '<') return false;
    const [, scheme] = /^<([a-z][\w+.-]*:)/i.exec(state.src.slice(state.pos, state.pos + 34)) ?? [];
    if (scheme === undefined || safeUrl(scheme, schemes)) return false;
    if (!silent) state.pending += '<';
    state.pos++;
    return true;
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
