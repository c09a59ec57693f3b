import { resolve } from 'node:path';
import proxyAddr from '@fastify/proxy-addr';
import { z } from 'zod';
import { isDatedPattern, isUndatedPattern, PATTERN_RULES } from './domain/path-pattern.ts';
import { isBaseUrl } from './domain/site-settings.ts';
import type { CacheSetting } from './platform/cache/open-cache-store.ts';

// The zod schemas that `SETTINGS` is made of. Each parses the text of an environment variable.
// Each message finishes the sentence "NAME must be ...". None quotes the value: it may be a secret.

export const oneOf = <const T extends readonly [string, ...string[]]>(
  values: T,
): z.ZodType<T[number]> => z.enum(values, `one of: ${values.join(', ')}`);

export const flag = z.stringbool('true or false');

export const integer = (min: number, max: number): z.ZodType<number, string> =>
  z
    .string()
    .refine((text) => /^\d+$/.test(text) && +text >= min && +text <= max, {
      error: `a whole number from ${min} to ${max}`,
    })
    .transform(Number);

export const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

export const databaseUrl = z
  .string()
  .refine(
    isDatabaseUrl,
    'a URL like postgres://user:password@host:5432/database, with any / or ? in the password percent-encoded',
  );

/** The driver accepts any text, and would look up part of a badly encoded password as a host. */
function isDatabaseUrl(url: string): boolean {
  const hosts = /^postgres(?:ql)?:\/\/(?:[^/?]*@)?([^/?@]*)(?:[/?][^@=]*(?:=.*)?)?$/.exec(url)?.[1];
  const isAddress = (text: string) => {
    const parts = /^(?:\[[^\]]+\]|[^:[\]\s]*)(?::(\d*))?$/.exec(text);
    return parts !== null && Number(parts[1] ?? 0) <= 65535;
  };
  return hosts?.split(',').every(isAddress) ?? false;
}

/** A URL to which paths are appended, so it has no query and loses its trailing slash. */
export const baseUrl = (example: string): z.ZodType<string, string> =>
  z
    .string()
    .refine(isBaseUrl, `a URL like ${example}`)
    .transform((url) => url.replace(/\/+$/, ''));

export const datedPattern = z.string().refine(isDatedPattern, PATTERN_RULES.dated);
export const undatedPattern = z.string().refine(isUndatedPattern, PATTERN_RULES.undated);

const isRedisUrl = (url: string) =>
  /^rediss?:\/\//.test(url) && succeeds(() => decodeURIComponent(new URL(url).href));

export const cacheUrl = z
  .string()
  .refine(
    (url) => /^(memory$|none$|file:.)/.test(url) || isRedisUrl(url),
    'memory, none, file:PATH or a redis:// URL',
  )
  .transform((url): CacheSetting => {
    if (url === 'none' || url === 'memory') return { kind: url };
    if (!url.startsWith('file:')) return { kind: 'redis', url };
    return { kind: 'file', path: resolve(url.replace(/^file:(\/\/(?=\/))?/, '')) };
  });

/** A setting that `read` parses. It returns null for a text that is not valid. */
export const readBy = <T>(
  read: (text: string) => T | null,
  message: string,
): z.ZodType<T, string> =>
  z.string().transform((text, context) => {
    const value = read(text);
    if (value === null) context.addIssue(message);
    return value ?? z.NEVER;
  });

export const languageTag = z
  .string()
  .refine((tag) => succeeds(() => new Intl.Locale(tag)), 'a language tag like en or pt-BR');

const isHost = (text: string) =>
  /^(?:\*\.)?[^*/?#@\\%]+$/.test(text) && URL.canParse(`https://${text}`);

export const hostList = list
  .refine(
    (hosts) => hosts.every(isHost),
    'hosts like player.example.com or *.example.com, with commas between them',
  )
  .transform((hosts) => hosts.map((host) => new URL(`https://${host}`).host));

const isOrigin = (text: string) => URL.canParse(text) && /^[\w+.-]+:\/\/[^/?#]+$/.test(text);

export const originList = list
  .transform((origins) => origins.map((origin) => origin.replace(/\/$/, '')))
  .refine(
    (origins) => origins.join() === '*' || origins.every(isOrigin),
    '* or origins like https://blog.example.com, with commas between them',
  );

export const proxyList = list
  .transform((addresses) => (addresses.join() === 'false' ? [] : addresses))
  .refine(
    (addresses) => succeeds(() => proxyAddr.compile(addresses)),
    'false, or your proxies as IP addresses or ranges, with commas between them',
  );

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
