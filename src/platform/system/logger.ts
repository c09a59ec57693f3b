import { type DestinationStream, type Logger, pino } from 'pino';

export type { Logger };

/** Logs JSON lines to standard error, or readable lines if standard error is a terminal. */
export async function createLogger(level: string): Promise<Logger> {
  let destination: DestinationStream = process.stderr;
  if (process.stderr.isTTY) {
    const { build } = await import('pino-pretty');
    destination = build({ destination: process.stderr, ignore: 'pid,hostname' });
  }
  const options = {
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label: string) => ({ level: label }) },
    serializers: { err: describeError },
  };
  return pino(options, destination);
}

/** Keeps only an error's name, message, stack and cause. Other properties may contain secrets. */
function describeError(error: unknown): unknown {
  if (error === undefined) return undefined;
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: error.name,
    message: redact(error.message),
    stack: error.stack && redact(error.stack),
    cause: describeError(error.cause),
  };
}

/** Removes secrets and e-mail addresses, in case a library's message quotes its input. */
function redact(text: string): string {
  return text
    .slice(0, 5_000)
    .replace(/\/\/[^\s/]{1,500}@/g, '//[credentials]@')
    .replace(/\b(ink|whsec)_[\w+/=-]+/g, '[secret]')
    .replace(/[^\s/"'<>()\]]{1,64}@[\p{L}\p{N}-]+\.[\p{L}\p{N}.-]+/gu, '[e-mail]');
}
