import { readFileSync } from 'node:fs';
import {
  buildClientSchema,
  buildSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  isObjectType,
  printSchema,
} from 'graphql';
import { expect, it } from 'vitest';
import { LIST_SIZES } from '../../../src/platform/graphql/limits/measure.ts';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog();
const served = buildClientSchema(await blog.guest.query(getIntrospectionQuery()));

it('serves the schema in schema.graphql', () => {
  const written = buildSchema(readFileSync('schema.graphql', 'utf8'));
  const definitions = (schema) => printSchema(schema).split('\n\n').sort();
  expect(definitions(served)).toEqual(definitions(written));
});

it('describes every type, field, argument and enum value', () => {
  const parts = Object.values(served.getTypeMap())
    .filter((type) => !type.name.startsWith('__'))
    .flatMap((type) => [
      [type.name, type],
      ...(type.getValues?.() ?? Object.values(type.getFields?.() ?? {})).flatMap((member) => [
        [`${type.name}.${member.name}`, member],
        ...(member.args ?? []).map((arg) => [`${type.name}.${member.name}(${arg.name}:)`, arg]),
      ]),
    ]);
  expect(parts.length).toBeGreaterThan(400);
  expect(parts.filter(([, part]) => !part.description).map(([name]) => name)).toEqual([]);
});

it('declares a size for every list of objects that has no paging, so that the cost check counts it', () => {
  const lists = Object.values(served.getTypeMap())
    .filter((type) => isObjectType(type) && !/^__|Connection$/.test(type.name))
    .flatMap((type) =>
      Object.values(type.getFields())
        .filter(
          (field) =>
            isListType(getNullableType(field.type)) && isCompositeType(getNamedType(field.type)),
        )
        .filter((field) => field.name !== 'userErrors')
        .map((field) => `${type.name}.${field.name}`),
    );
  expect(lists.sort()).toEqual(Object.keys(LIST_SIZES));
});
