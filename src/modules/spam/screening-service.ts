import { commentLinks, commentPlainText } from '../../content/comment-text.ts';
import type { Actor } from '../../domain/actor.ts';
import { percentDecode } from '../../domain/web-url.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import { isStaff } from '../comments/comment-policy.ts';
import type { CommentText, Guest, Moderation } from '../comments/comment.ts';
import { caught, held } from '../comments/moderation.ts';
import type { BlockListService } from './block-list-service.ts';
import type { SpamFilterService } from './spam-filter-service.ts';

interface Candidate {
  readonly text: CommentText;
  /** Null for the actor's own comment. */
  readonly guest: Guest | null;
  readonly honeypot?: string | null;
}

const quote = (text: string) => `“${text}”`;

/** Checks a new or edited comment for spam: by the honeypot, the block list and the learned filter. */
export class ScreeningService {
  constructor(
    private readonly authors: AuthorRepository,
    private readonly blockList: BlockListService,
    private readonly filter: SpamFilterService,
  ) {}

  /** Null if no check objects. Never call this within a transaction. */
  async screen(actor: Actor, candidate: Candidate): Promise<Moderation | null> {
    const { text, guest, honeypot } = candidate;
    if (!guest && isStaff(actor)) return null;
    if (honeypot?.trim()) return caught('Its sender filled in the hidden honeypot field.');

    const entry = await this.#findBlocked(actor, candidate);
    if (entry !== undefined)
      return caught(`It matched ${quote(entry)}, which is on the block list.`);

    const verdict = await this.filter.judge({
      content: text.content,
      website: guest?.website ?? null,
    });
    if (!verdict) return null;
    const words =
      verdict.words.length > 0 ? `, most of all by ${verdict.words.map(quote).join(', ')}` : '';
    return held(`The spam filter finds it like earlier spam${words}.`);
  }

  async #findBlocked(actor: Actor, { text, guest }: Candidate): Promise<string | undefined> {
    const list = await this.blockList.get();
    if (list.entries.length === 0) return undefined;
    const [commenter] = guest || actor.id === null ? [guest] : await this.authors.byIds([actor.id]);
    // The rendered text is checked, since markup such as `ca**si**no` would hide a word in the source.
    const addresses = [...commentLinks(text.html), commenter?.website ?? ''].map(percentDecode);
    const details = [commenter?.name ?? '', commenter?.email ?? ''];
    return list.match([commentPlainText(text.html), ...addresses, ...details]);
  }
}
