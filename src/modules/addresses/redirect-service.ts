import type { Actor } from '../../domain/actor.ts';
import { InputError } from '../../domain/errors.ts';
import { checkCount, differs, parseArgument } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { SITE_UPDATED } from '../site/site-events.ts';
import { requireOrganizer } from '../site/site-policy.ts';
import type { SiteService } from '../site/site-service.ts';
import type { RedirectRepository } from './redirect-repository.ts';
import {
  type NewRule,
  parseRule,
  type RedirectRule,
  refuseLoop,
  type RuleInput,
} from './redirect-rule.ts';

export class RedirectService {
  constructor(
    private readonly transactions: Transactions,
    private readonly redirects: RedirectRepository,
    private readonly site: SiteService,
  ) {}

  /** Creates the rule, or replaces the one for the same path. */
  async set(actor: Actor, input: RuleInput): Promise<RedirectRule> {
    requireOrganizer(actor, 'redirects');
    const rule = await parseRule(input);
    const site = await this.site.get();
    return this.transactions.run(async (tx) => {
      const count = await this.redirects.lockAll(tx);
      const others = await this.redirects.reachableFrom(
        [rule.fromPath, rule.toPath ?? rule.fromPath],
        tx,
      );
      const before = others.get(rule.fromPath);
      if (before && !differs<NewRule>(before, rule)) return before;
      refuseLoop(rule, others, site);
      await parseArgument('from', () =>
        checkCount(count + (before ? 0 : 1), LIMITS.redirects, ['A site', 'redirects']),
      );
      tx.record(SITE_UPDATED);
      return this.redirects.set(tx, rule);
    });
  }

  async delete(actor: Actor, id: number): Promise<void> {
    requireOrganizer(actor, 'redirects');
    await this.transactions.run(async (tx) => {
      if (!(await this.redirects.delete(tx, id)))
        throw InputError.notFound('such redirect', ['id']);
      tx.record(SITE_UPDATED);
    });
  }
}
