import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { closestMatch } from 'leven';
import { z } from 'zod';
import { ExplainedError } from './domain/errors.ts';
import { isPreviewPattern, PATTERN_RULES } from './domain/path-pattern.ts';
import type { SiteSettings } from './domain/site-settings.ts';
import { isTimeZone } from './domain/time-zone.ts';
import { deriveUid } from './domain/uid.ts';
import { isWebUrl } from './domain/web-url.ts';
import { WEBHOOK_TYPES } from './modules/webhooks/webhook-body.ts';
import type { StoreSetting } from './modules/media/storage/file-stores.ts';
import type { BackupSettings } from './platform/backups/daily-backups.ts';
import { dataFolderAt } from './platform/db/embedded/data-folder.ts';
import { readSender, readSmtpUrl, SMTP_OPTIONS } from './platform/mail/mail-settings.ts';
import { type AwsVariables, parseS3Url } from './platform/s3/s3-url.ts';
import { codeOf } from './platform/system/system-error.ts';
import {
  baseUrl,
  cacheUrl,
  databaseUrl,
  datedPattern,
  flag,
  hostList,
  integer,
  languageTag,
  list,
  oneOf,
  originList,
  proxyList,
  readBy,
  undatedPattern,
} from './setting-types.ts';

/**
 * Every setting, by the name of its environment variable. docs/settings.md explains each. A message
 * finishes the sentence "NAME must be ...", and never quotes the value, which may be a secret.
 */
export const SETTINGS = z.object({
  PORT: integer(0, 65535).default(4000),
  HOST: z.string().default('127.0.0.1'),
  DATA_DIR: z.string().default('./data'),
  POSTGRES_BIN: z.string().optional(),
  DATABASE_URL: databaseUrl.optional(),
  DATABASE_LISTEN_URL: databaseUrl.optional(),
  DATABASE_PREPARE: flag.default(true),
  // Checked only where DATABASE_URL uses them, so that a bad one cannot stop the embedded database.
  PGSSLMODE: z.string().optional(),
  PGSSLROOTCERT: z.string().optional(),
  PGSSLCERT: z.string().optional(),
  PGSSLKEY: z.string().optional(),
  PGCONNECT_TIMEOUT: z.string().optional(),
  BACKUP_DIR: z
    .string()
    .refine(
      (path) => !/^(?:[a-z][\w+.-]+:\/\/|~)/i.test(path),
      'the path of a folder, and neither a URL nor a path that starts with ~',
    )
    .optional(),
  BACKUP_KEEP: integer(0, 10_000).default(7),
  SITE_TITLE: z.string().optional(),
  SITE_DESCRIPTION: z.string().optional(),
  SITE_URL: baseUrl('https://blog.example.com').optional(),
  PUBLIC_URL: baseUrl('https://api.example.com/blog')
    .refine(
      (url) => !/^[^/]*\/\/[^/]*@/.test(url),
      'a URL with no user name or password, because feeds show it',
    )
    .optional(),
  SITE_LANGUAGE: languageTag.optional(),
  SITE_TIME_ZONE: z
    .string()
    .refine(isTimeZone, 'an IANA time zone like Europe/Berlin or UTC')
    .optional(),
  POST_PATH: datedPattern.optional(),
  PAGE_PATH: datedPattern.optional(),
  TAG_PATH: undatedPattern.optional(),
  CATEGORY_PATH: undatedPattern.optional(),
  AUTHOR_PATH: undatedPattern.optional(),
  PREVIEW_PATH: z.string().refine(isPreviewPattern, PATTERN_RULES.preview).optional(),
  INLINE_MATH: flag.default(false),
  EMBED_HOSTS: hostList.default([]),
  // Checked by `storeSettingOf`, since the variables below complete it.
  MEDIA_URL: z.string().default('database'),
  MEDIA_MAX_MB: integer(1, 2000).default(50),
  AWS_ACCESS_KEY_ID: z.string().optional(),
  AWS_SECRET_ACCESS_KEY: z.string().optional(),
  AWS_SESSION_TOKEN: z.string().optional(),
  AWS_REGION: z.string().optional(),
  AWS_DEFAULT_REGION: z.string().optional(),
  AWS_ENDPOINT_URL_S3: z.string().optional(),
  AWS_ENDPOINT_URL: z.string().optional(),
  SIGN_UP: oneOf(['closed', 'open']).optional(),
  MODERATION: oneOf(['newcomers', 'all', 'none']).optional(),
  SMTP_URL: readBy(
    readSmtpUrl,
    `a URL like smtp://user:password@host:587 or smtps://user:password@host:465, with any / ? or # in the password percent-encoded, and no options but ${SMTP_OPTIONS.join(', ')}`,
  ).optional(),
  MAIL_FROM: readBy(
    readSender,
    'an address like blog@example.com or My Blog <blog@example.com>',
  ).optional(),
  GRAVATAR: flag.default(false),
  CACHE_URL: cacheUrl.prefault('memory'),
  CACHE_MAX_MB: integer(1, 1_000_000).default(128),
  WEBHOOK_URLS: list
    .refine((urls) => urls.every(isWebUrl), 'http or https URLs, with commas between them')
    .default([]),
  WEBHOOK_SECRET: z
    .string()
    .refine(
      (text) => /^whsec_[A-Za-z0-9+/]{22,}={0,2}$/.test(text),
      '"whsec_" and then base64, such as the output of: openssl rand -base64 32',
    )
    .optional(),
  WEBHOOK_EVENTS: list
    .refine(
      (names) =>
        names.length > 0 && names.every((name) => WEBHOOK_TYPES.some((type) => type === name)),
      `some of these, with commas between them: ${WEBHOOK_TYPES.join(', ')}`,
    )
    .default([...WEBHOOK_TYPES]),
  CORS_ORIGINS: originList.default(['*']),
  TRUST_PROXY: proxyList.default([]),
  RATE_LIMIT: flag.default(true),
  INTROSPECTION: flag.default(true),
  ADMIN: flag.default(true),
  LOG_LEVEL: oneOf(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']).default('info'),
});

type Parsed = Readonly<z.output<typeof SETTINGS>>;

/** The settings, and the `PATH` on which to look for PostgreSQL. */
export type Config = Parsed & { readonly PATH: string };

/** Settings as `startServer` takes them. An undefined or empty value means the default. */
export type Settings = { readonly [Name in keyof Parsed]?: string | number | boolean };

const MODERATION_MODES = { newcomers: 'NEWCOMERS', all: 'ALL', none: 'NONE' } as const;

/** The site's settings that the environment fixes. The database has the others. */
export function fixedSiteSettings(config: Config): Partial<SiteSettings> {
  const settings: Partial<SiteSettings> = {
    title: config.SITE_TITLE,
    description: config.SITE_DESCRIPTION,
    url: config.SITE_URL,
    language: config.SITE_LANGUAGE,
    timeZone: config.SITE_TIME_ZONE,
    postPath: config.POST_PATH,
    pagePath: config.PAGE_PATH,
    tagPath: config.TAG_PATH,
    categoryPath: config.CATEGORY_PATH,
    authorPath: config.AUTHOR_PATH,
    previewPath: config.PREVIEW_PATH,
    signUpOpen: config.SIGN_UP && config.SIGN_UP === 'open',
    moderation: config.MODERATION && MODERATION_MODES[config.MODERATION],
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** Reads `MEDIA_URL`, or a flag like it. Throws an `ExplainedError` that starts with `label`. */
export function storeSettingOf(label: string, url: string, variables: AwsVariables): StoreSetting {
  return url === 'database' ? url : parseS3Url(label, url, variables);
}

/** Null if the server makes no daily backups. */
export function backupSettingsOf(config: Config): BackupSettings | null {
  const inDataFolder = config.DATABASE_URL ? null : dataFolderAt(config.DATA_DIR).backups;
  const folder = config.BACKUP_DIR ?? inDataFolder;
  if (folder === null || config.BACKUP_KEEP === 0) return null;
  return { folder: resolve(folder), keep: config.BACKUP_KEEP };
}

const AWS_VARIABLES = Object.keys(SETTINGS.shape).filter((name) => name.startsWith('AWS_'));

/** These cannot change a GraphQL answer, so instances that differ in them may share a cache. */
const NOT_IN_FINGERPRINT: readonly string[] = [
  ...['PORT', 'HOST', 'CORS_ORIGINS', 'TRUST_PROXY', 'RATE_LIMIT', 'LOG_LEVEL', 'ADMIN'],
  ...['DATA_DIR', 'POSTGRES_BIN', 'PATH', 'CACHE_URL', 'CACHE_MAX_MB'],
  ...['DATABASE_URL', 'DATABASE_LISTEN_URL', 'DATABASE_PREPARE', 'PGCONNECT_TIMEOUT'],
  ...['PGSSLMODE', 'PGSSLROOTCERT', 'PGSSLCERT', 'PGSSLKEY'],
  ...['WEBHOOK_URLS', 'WEBHOOK_SECRET', 'WEBHOOK_EVENTS'],
  ...['BACKUP_DIR', 'BACKUP_KEEP'],
  ...['SMTP_URL', 'MAIL_FROM'],
  ...['MEDIA_URL', 'MEDIA_MAX_MB', ...AWS_VARIABLES],
];

/** A digest of every other setting. Cached answers are shared only where it is the same. */
export function fingerprintOf(config: Config): string {
  const settings = Object.entries(config).filter(([name]) => !NOT_IN_FINGERPRINT.includes(name));
  return deriveUid(settings, { sendsMail: Boolean(config.SMTP_URL) });
}

/** Throws an `ExplainedError` that names the first bad setting. */
export function parseConfig(settings: Settings): Config {
  const parsed = SETTINGS.safeParse({
    ...postgresVariables(),
    ...awsVariables(),
    ...nonEmpty(settings),
  });
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new ExplainedError(`${String(issue?.path[0])} must be ${issue?.message}.`);
  }
  const config = parsed.data;
  if (config.WEBHOOK_URLS.length > 0 && !config.WEBHOOK_SECRET) {
    throw new ExplainedError('WEBHOOK_SECRET must be set, to sign what is sent to WEBHOOK_URLS.');
  }
  if (config.DATABASE_LISTEN_URL && !config.DATABASE_URL) {
    throw new ExplainedError('DATABASE_URL must be set when DATABASE_LISTEN_URL is.');
  }
  if (config.SMTP_URL && !config.PUBLIC_URL) {
    throw new ExplainedError('PUBLIC_URL must be set when SMTP_URL is, for the links in mail.');
  }
  if (config.SMTP_URL && !config.MAIL_FROM) {
    throw new ExplainedError('MAIL_FROM must be set when SMTP_URL is, as the sender of mail.');
  }
  storeSettingOf('MEDIA_URL', config.MEDIA_URL, config);
  return { ...config, PATH: process.env.PATH ?? '' };
}

/**
 * Returns a warning for each name that is not a setting. Names of environment variables are
 * skipped, because a caller may pass all of `process.env`.
 */
export function describeUnknownSettings(settings: Settings): string[] {
  const known = Object.keys(SETTINGS.shape);
  return Object.keys(settings)
    .filter((name) => !known.includes(name) && !Object.hasOwn(process.env, name))
    .map((name) => {
      const nearest = closestMatch(name.toUpperCase(), known);
      return `Inkgraph has no setting ${name}, and ignores it. The nearest is ${nearest}.`;
    });
}

/** Flags win over the environment, which wins over `.env` in the working folder. */
export function loadConfig(flags: Settings): Config {
  return parseConfig({ ...readDotEnv(), ...process.env, ...nonEmpty(flags) });
}

/**
 * Every PostgreSQL client reads these variables, so `startServer` does too: ignoring `PGSSLMODE`
 * would weaken the connection. `PGSSL` is the driver's other name for that variable.
 */
function postgresVariables(): Record<string, string> {
  const { PGSSL, PGSSLMODE, PGSSLROOTCERT, PGSSLCERT, PGSSLKEY, PGCONNECT_TIMEOUT } = process.env;
  const certificates = { PGSSLROOTCERT, PGSSLCERT, PGSSLKEY };
  return nonEmpty({ PGSSLMODE: PGSSLMODE || PGSSL, ...certificates, PGCONNECT_TIMEOUT });
}

/** Every S3 client reads these variables, so `startServer` does too. */
function awsVariables(): Record<string, string> {
  return nonEmpty(Object.fromEntries(AWS_VARIABLES.map((name) => [name, process.env[name]])));
}

function nonEmpty(settings: Settings): Record<string, string> {
  const texts = Object.entries(settings).map(([name, value]) => [name, String(value ?? '').trim()]);
  return Object.fromEntries(texts.flatMap(([name, text]) => (name && text ? [[name, text]] : [])));
}

function readDotEnv(): object {
  try {
    // TextDecoder drops a byte-order mark, which would otherwise hide the first setting.
    const bytes = readFileSync('.env');
    return parseEnv(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch (error) {
    const code = codeOf(error) ?? '';
    if (code === 'ENOENT' || code === 'EISDIR') return {};
    throw new ExplainedError(`The .env file cannot be read (${code}).`);
  }
}
