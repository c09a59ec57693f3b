import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { ExplainedError } from '../domain/errors.ts';

/** Reads all of standard input, without the final line break that `echo` adds. */
export async function readPassword(): Promise<string> {
  return (await text(process.stdin)).replace(/\r?\n$/, '');
}

/** Prompts twice on the terminal, without showing what is typed. */
export async function askForPassword(): Promise<string> {
  if (!process.stdin.isTTY) {
    throw new ExplainedError('There is no terminal to ask on, so use --password-stdin.');
  }
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  terminal.once('SIGINT', () => process.exit(130));
  const ask = async (prompt: string) => {
    process.stderr.write(prompt);
    const answer = await terminal.question('');
    process.stderr.write('\n');
    return answer;
  };
  try {
    const password = await ask('New password: ');
    if (password === (await ask('Again: '))) return password;
    throw new ExplainedError('The two passwords differ, so nothing was changed.');
  } finally {
    terminal.close();
  }
}
