import type { Context } from '../context.ts';
import type { NewSession } from './auth-service.ts';

/** Makes the payload's `author` resolve as the person who has just signed in. */
export function actAsSessionOwner(context: Context, session: NewSession): NewSession {
  context.actAs(session.actor);
  return session;
}
