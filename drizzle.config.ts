import type { Config } from 'drizzle-kit';

export default {
  dialect: 'postgresql',
  schema: './src/{modules,platform}/*/*-tables.ts',
  out: './drizzle',
  casing: 'snake_case',
} satisfies Config;
