import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isCompositeType,
  isObjectType,
} from 'graphql';
import { hasTopics } from '../cache/cache-tags.ts';
import type { OperationBudget } from './limits/operation-budget.ts';
import { Context } from './operation-context.ts';

type Resolver = GraphQLFieldResolver<unknown, unknown, Record<string, unknown>>;

// graphql-js shares the introspection types between schemas, so they must be wrapped only once.
const observers = new WeakSet<Resolver>();

/**
 * Lets the budget count what resolvers return, and the cache learn what they read, so that no
 * resolver has to tell either. Plain properties are left alone, and cost nothing.
 */
export function observeResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      const givesObjects = isCompositeType(getNamedType(field.type));
      if (!givesObjects && !field.resolve && !hasTopics(coordinate)) continue;
      if (field.resolve && observers.has(field.resolve)) continue;
      field.resolve = observe(field.resolve ?? defaultFieldResolver, coordinate, givesObjects);
      observers.add(field.resolve);
    }
  }
}

function observe(resolve: Resolver, coordinate: string, givesObjects: boolean): Resolver {
  return (source, args, context, info) => {
    if (!(context instanceof Context) || !(context.dependencies || context.budget.counts)) {
      return resolve(source, args, context, info);
    }
    const { budget, dependencies } = context;
    if (budget.isOver) return abandon();
    const seen = (value: unknown) => {
      dependencies?.note({ coordinate, source, args, value });
      if (!budget.counts) return value;
      if (givesObjects) budget.spendObjects(value, info);
      else if (typeof value === 'string') budget.spendResult(value);
      return budget.isOver ? abandon() : value;
    };
    let result: unknown;
    try {
      result = resolve(source, args, context, info);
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
