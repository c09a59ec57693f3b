import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isCompositeType,
  isObjectType,
} from 'graphql';
import { hasTopics } from '../cache/topics.ts';
import { Context } from './context.ts';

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
    if (!(context instanceof Context) || !(context.reads || context.budget.counts)) {
      return resolve(source, args, context, info);
    }
    const { budget, reads } = context;
    // The answer is already refused. Null ends the work sooner than an error for each field would.
    if (budget.refusal) return null;
    const seen = (value: unknown) => {
      reads?.note({ coordinate, source, args, value });
      return !givesObjects || budget.spendObjects(value, info) ? value : null;
    };
    const result = resolve(source, args, context, info);
    return result instanceof Promise ? budget.waitFor(result).then(seen) : seen(result);
  };
}
