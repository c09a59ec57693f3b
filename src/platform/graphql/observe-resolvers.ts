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

/** How the cache learns what one field depends on. */
interface FieldCaching {
  readonly rule: CacheRule | undefined;
  readonly entityTags: readonly CacheTags[];
}

/**
 * Wraps resolvers so that the budget counts what they return, and the cache collects the tags of
 * what they read. A scalar property with no cache rule is not wrapped, and costs nothing.
 */
export function observeResolvers(schema: GraphQLSchema, modules: readonly Module[]): void {
  const entityTags = modules.flatMap(({ cacheTags }) => cacheTags ?? []);
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const [rule] = modules.flatMap(
        ({ cacheRules }) => cacheRules?.[type.name]?.[field.name] ?? [],
      );
      const givesObjects = isCompositeType(getNamedType(field.type));
      if (!givesObjects && !field.resolve && !rule) continue;
      if (field.resolve && observers.has(field.resolve)) continue;
      const caching = { rule, entityTags: givesObjects ? entityTags : [] };
      field.resolve = observe(field.resolve ?? defaultFieldResolver, caching, givesObjects);
      observers.add(field.resolve);
    }
  }
}

function observe(resolve: Resolver, caching: FieldCaching, givesObjects: boolean): Resolver {
  const { rule, entityTags } = caching;
  return (source, args, context, info) => {
    if (
      !(context instanceof OperationContext) ||
      !(context.dependencies || context.budget.counts)
    ) {
      return resolve(source, args, context, info);
    }
    const { budget, dependencies } = context;
    if (budget.isOver) return abandon();
    const seen = (value: unknown) => {
      if (dependencies) {
        // Each module checks its rules against the generated types, which this layer cannot see.
        if (rule) dependencies.add(rule(source as never, args as never, value));
        for (const item of Array.isArray(value) ? value : [value]) {
          for (const tags of entityTags) dependencies.add(tags.of(item));
        }
      }
      if (!budget.counts) return value;
      if (givesObjects) budget.spendObjects(value, info);
      else if (typeof value === 'string') budget.answerSize.count('resolved', value.length);
      return budget.isOver ? abandon() : value;
    };
    let result: unknown;
    try {
      result = resolve(source, args, rule ? context : context.withoutCacheRule, info);
    } catch (error) {
      return fail(budget, error);
    }
    if (!(result instanceof Promise)) return seen(result);
    if (!budget.counts) return result.then(seen);
    budget.beginWait();
    return result.then(
      (value: unknown) => {
        budget.endWait();
        return seen(value);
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
  if (budget.isOver) return abandon();
  throw error;
}

/**
 * Execution cannot be cancelled, and a null or a throw would make an error of every field that is
 * left. A promise that never settles ends the branch for free, and is collected with it.
 */
function abandon(): Promise<never> {
  return new Promise(() => {});
}
