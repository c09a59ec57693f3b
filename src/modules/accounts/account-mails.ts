// Anyone can give an account any name and address, so these mails hold nothing of the account.
import type { Site } from '../../domain/site.ts';
import type { Message } from '../mail/mail.ts';

export function resetMail({ settings: { title } }: Site, url: string): Message {
  return {
    subject: `Reset your password for ${title}`,
    heading: 'Reset your password',
    blocks: [
      { kind: 'paragraph', text: `Someone asked for a new password for your account at ${title}.` },
      { kind: 'button', link: { label: 'Choose a new password', url } },
      { kind: 'paragraph', text: 'The link works once, and for an hour.' },
    ],
    footer: 'If you did not ask for this, ignore this mail. Your password stays as it is.',
  };
}

export function invitationMail(site: Site, url: string, expiresAt: Date): Message {
  const { title, timeZone } = site.settings;
  const day = expiresAt.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone });
  return {
    subject: `Your account at ${title}`,
    heading: 'Choose your password',
    blocks: [
      {
        kind: 'paragraph',
        text: `You have an account at ${title}. Choose a password, and sign in with this e-mail address.`,
      },
      { kind: 'button', link: { label: 'Choose a password', url } },
      { kind: 'paragraph', text: `The link works once, and expires on ${day}.` },
    ],
    footer: 'An admin of the blog sent you this mail. If you did not expect it, ignore it.',
  };
}
