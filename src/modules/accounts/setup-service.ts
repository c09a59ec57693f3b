import { type Actor, refuseReadOnly } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { NO_ID } from '../../domain/entity.ts';
import { InputError } from '../../domain/errors.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { AuthService, NewSession } from '../auth/auth-service.ts';
import type { LinkRepository } from '../auth/link-repository.ts';
import { makeSetupToken } from '../auth/token.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { AuthorService } from '../authors/author-service.ts';
import { SETUP_PATH } from './link-paths.ts';

interface FirstAdmin {
  readonly token: string;
  readonly name: string;
  readonly email: string;
  readonly password: string;
}

const badLink = (message: string) => InputError.of('INVALID', ['input', 'token'], message);

/** An import before the set-up makes the owner's account, as a writer with no password. */
function explainTakenAddress(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const advice =
    'If an import made it for you, run "inkgraph author update" to make it an admin, and then "inkgraph author link".';
  throw new InputError(
    error.problems.map((problem) =>
      problem.code === 'TAKEN' ? { ...problem, message: `${problem.message} ${advice}` } : problem,
    ),
  );
}

/** Makes the first admin, for whoever can read what the server prints. */
export class SetupService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: { links: LinkRepository; authors: AuthorRepository },
    private readonly authorService: AuthorService,
    private readonly auth: AuthService,
    private readonly clock: Clock,
  ) {}

  /** A new link's path and fragment, or null if the blog has an admin. */
  createLink(): Promise<string | null> {
    return this.transactions.run(async (tx) => {
      if (await this.repositories.authors.hasOtherAdmin(tx, NO_ID)) return null;
      const secret = makeSetupToken(this.clock.now());
      await this.repositories.links.insertSetupLink(tx, secret);
      return `${SETUP_PATH}#${secret.token}`;
    });
  }

  async createFirstAdmin(actor: Actor, { token, ...account }: FirstAdmin): Promise<NewSession> {
    refuseReadOnly(actor);
    // Checked first, so that no one without the link can have a password hashed or test an address.
    await this.transactions.run((tx) => this.#checkLink(tx, token, NO_ID));
    return this.authorService
      .register({ ...account, role: 'ADMIN' }, async (tx, admin) => {
        await this.#checkLink(tx, token, admin.id);
        await this.repositories.links.deleteSetupLinks(tx);
        return this.auth.startSession(tx, admin);
      })
      .catch(explainTakenAddress);
  }

  async #checkLink(tx: Transaction, token: string, newAdminId: number): Promise<void> {
    if (await this.repositories.authors.hasOtherAdmin(tx, newAdminId)) {
      throw badLink('This blog has an admin already, so the link no longer works.');
    }
    if (!(await this.repositories.links.hasSetupLink(tx, token, this.clock.now()))) {
      throw badLink('This link is unknown or over a day old. Restart the server to get a new one.');
    }
  }
}
