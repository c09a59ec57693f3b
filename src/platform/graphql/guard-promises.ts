import {
  getNamedType,
  getNullableType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isCompositeType,
  isIntrospectionType,
  isListType,
  isObjectType,
} from 'graphql';
import type { OperationBudget } from './limits/operation-budget.ts';
import { OperationContext } from './operation-context.ts';

/**
 * graphql-js 16 and graphql-jit can each leave a rejected promise without a handler, which ends a
 * Node process. This wraps what resolvers return so that neither can. Call it after
 * `observeResolvers`, which gives a resolver to every field that returns objects.
 */
export function guardPromises(schema: GraphQLSchema): void {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  for (const type of types.filter((each) => !isIntrospectionType(each))) {
    for (const field of Object.values(type.getFields())) {
      const { resolve } = field;
      if (!resolve) continue;
      const listsObjects =
        isListType(getNullableType(field.type)) && isCompositeType(getNamedType(field.type));
      field.resolve = (source, args, context, info) => {
        const result = resolve(source, args, context, info);
        if (context instanceof OperationContext && context.isCompiled) {
          return result instanceof Promise ? new CompiledResult(result, context.budget) : result;
        }
        return listsObjects ? withPromisedItems(result, field.type) : result;
      };
    }
  }
}

/**
 * When one item of a list fails synchronously, graphql-js drops the promises of the items before it,
 * and any of them may still reject. An item that is itself a promise cannot fail synchronously,
 * whether the cause is a resolver, an argument, a null or a value that cannot be serialized.
 */
function withPromisedItems(value: unknown, type: GraphQLOutputType): unknown {
  const list = getNullableType(type);
  if (!isListType(list)) return value;
  if (value instanceof Promise) return value.then((items) => withPromisedItems(items, type));
  if (!Array.isArray(value)) return value;
  return value.map((item) => Promise.resolve(withPromisedItems(item, list.ofType)));
}

/**
 * Wraps a promise for graphql-jit, whose code calls `then` and ignores the result. An exception in
 * that callback, as from an entity's getter, would be unhandled and the request would never end.
 */
class CompiledResult {
  constructor(
    private readonly promise: Promise<unknown>,
    private readonly budget: OperationBudget,
  ) {}

  then(onValue: (value: unknown) => void, onError: (error: unknown) => void): void {
    this.promise.then((value) => {
      try {
        onValue(value);
      } catch (error) {
        this.budget.stop(error);
      }
    }, onError);
  }
}
