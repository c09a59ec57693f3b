import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isCompositeType,
  isObjectType,
} from 'graphql';
import type { CacheTags } from '../cache/cache-tags.ts';
import type { OperationBudget } from './limits/operation-budget.ts';
import type { CacheRule, Module } from './module.ts';
import { OperationContext } from './operation-context.ts';

type Resolver = GraphQLFieldResolver<unknown, unknown, Record<string, unknown>>;

// graphql-js shares the introspection types between schemas, so they must be wrapped only once.
const observers = new WeakSet<Resolver>();

/**
 * Wraps resolvers so that the budget counts what they return, and the cache collects the tags of
 * what they read. A scalar property with no cache rule is not wrapped, and costs nothing.
 */
export function observeResolvers(schema: GraphQLSchema, modules: readonly Module[]): void {
  const entityTags = modules.flatMap(({ cacheTags }) => cacheTags ?? []);
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const rules = modules.flatMap((module) => module.cacheRules?.[type.name]?.[field.name] ?? []);
      const returnsObjects = isCompositeType(getNamedType(field.type));
      if (!returnsObjects && !field.resolve && rules.length === 0) continue;
      if (field.resolve && observers.has(field.resolve)) continue;
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = observe(resolve, rules, returnsObjects ? entityTags : null);
      observers.add(field.resolve);
    }
  }
}

/** `entityTags` is null for a field that returns scalars. */
function observe(resolve: Resolver, rules: CacheRule[], entityTags: CacheTags[] | null): Resolver {
  return (source, args, context, info) => {
    if (!(context instanceof OperationContext)) return resolve(source, args, context, info);
    const { budget, dependencies } = context;
    if (!dependencies && !budget.isCounting) return resolve(source, args, context, info);
    if (budget.hasEnded) return neverSettle();
    const record = (value: unknown) => {
      if (dependencies) {
        // Each module checks its rules against the generated types, which this layer cannot see.
        for (const rule of rules) dependencies.add(rule(source as never, args as never, value));
        for (const item of Array.isArray(value) ? value : [value]) {
          if (entityTags) for (const tags of entityTags) dependencies.add(tags.of(item));
        }
      }
      if (!budget.isCounting) return value;
      if (entityTags) budget.spendObjects(value, info);
      else if (typeof value === 'string') budget.answerSize.count('resolved', value.length);
      return budget.hasEnded ? neverSettle() : value;
    };
    let result: unknown;
    try {
      result = resolve(source, args, rules.length > 0 ? context : context.withoutCacheRule, info);
    } catch (error) {
      return fail(budget, error);
    }
    if (!(result instanceof Promise)) return record(result);
    if (!budget.isCounting) return result.then(record);
    budget.beginWait();
    return result.then(
      (value: unknown) => {
        budget.endWait();
        return record(value);
      },
      (error: unknown) => {
        budget.endWait();
        return fail(budget, error);
      },
    );
  };
}

function fail(budget: OperationBudget, error: unknown): Promise<never> {
  budget.spendFailure(error);
  if (budget.hasEnded) return neverSettle();
  throw error;
}

/**
 * Execution cannot be cancelled, and a null or a throw would turn every remaining field into an
 * error. A promise that never settles stops the branch, and is garbage-collected with it.
 */
function neverSettle(): Promise<never> {
  return new Promise(() => {});
}
