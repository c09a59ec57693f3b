import fc from 'fast-check';
import { buildSchema, OverlappingFieldsCanBeMergedRule, parse, validate } from 'graphql';
import { expect, it } from 'vitest';
import { fragmentsOf, rootScope } from '../../../../src/platform/graphql/limits/collect-fields.ts';
import { findMergeConflict } from '../../../../src/platform/graphql/limits/field-merging.ts';
import { runs } from '../../../support/random-runs.ts';
import { anyQuery } from './any-query.ts';

// The schema is small, so that fields often share a key, and has every way that two can differ.
const schema = buildSchema(`
  input Range { from: Int, to: Int }
  interface Pet { name: String, friend(range: Range, n: Int): Pet }
  type Cat implements Pet {
    name: String, friend(range: Range, n: Int): Pet, nick: String, age: Int, rival: Dog
  }
  type Dog implements Pet {
    name: String!, friend(range: Range, n: Int): Dog, nick: String, pack: [Dog], rival: Cat
  }
  type Query { pet: Pet }
`);

function conflictIn(document) {
  const root = rootScope(schema, document.definitions[0]);
  return findMergeConflict(schema, fragmentsOf(document), [root]);
}

it('finds a conflict exactly when graphql-js does', () => {
  const queries = anyQuery(schema, {
    keyOf: ({ name }, pick) => pick([name, name, name, 'a']),
    valuesOf: ({ name }) => (name === 'n' ? [1, 2] : ['{ from: 1, to: 2 }', '{ to: 2, from: 1 }']),
  });
  const seen = { valid: 0, conflicting: 0 };
  const agrees = fc.property(queries, (query) => {
    const document = parse(query);
    const conflicts = validate(schema, document, [OverlappingFieldsCanBeMergedRule]).length > 0;
    seen[conflicts ? 'conflicting' : 'valid']++;
    expect(conflictIn(document) !== undefined, query).toBe(conflicts);
  });
  fc.assert(agrees, { seed: 4, numRuns: runs(1_200) });
  expect(Math.min(seen.valid, seen.conflicting)).toBeGreaterThan(runs(1_200) / 6);
});

it('lets two object types use one key for different fields, but only of one shape', () => {
  const both = (cat, dog) => parse(`{ pet { ... on Cat { a: ${cat} } ... on Dog { a: ${dog} } } }`);
  expect(conflictIn(both('name', 'nick'))).toBeUndefined();
  expect(conflictIn(both('age', 'nick')).message).toBe(
    'Fields "a" conflict because they return different types. Use different aliases to fetch both.',
  );
});
