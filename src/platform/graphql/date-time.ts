import { GraphQLError, Kind, type ValueNode } from 'graphql';
import { isTime } from '../../domain/paging.ts';

const RFC_3339 = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,30})?(Z|[+-]\d\d:\d\d)$/i;

function parse(value: unknown): Date {
  const day = typeof value === 'string' ? RFC_3339.exec(value)?.[1] : undefined;
  const date = new Date(day ? String(value).toUpperCase() : NaN);
  // `Date` reads 30 February as a day in March.
  if (day && isTime(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
  throw new GraphQLError('A DateTime is in RFC 3339 with an offset, as in "2026-03-01T09:30:00Z".');
}

/** Only the conversions: a whole `GraphQLScalarType` would replace the schema's description. */
export const DateTime = {
  serialize(value: unknown): string {
    if (value instanceof Date) return value.toISOString();
    throw new TypeError('A DateTime field did not resolve to a Date.');
  },
  parseValue: parse,
  parseLiteral: (node: ValueNode): Date =>
    parse(node.kind === Kind.STRING ? node.value : undefined),
};
