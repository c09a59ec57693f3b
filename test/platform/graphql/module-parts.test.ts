import { makeExecutableSchema } from '@graphql-tools/schema';
import { expect, it } from 'vitest';
import { ANONYMOUS } from '../../../src/domain/actor.ts';
import { CacheDependencies, PRIVATE } from '../../../src/platform/cache/cache-tags.ts';
import { Documents } from '../../../src/platform/graphql/documents.ts';
import { Executor } from '../../../src/platform/graphql/executor.ts';
import { observeResolvers } from '../../../src/platform/graphql/observe-resolvers.ts';
import { subscribe } from '../../../src/platform/graphql/subscribe.ts';
import { SubscriptionEvents } from '../../../src/platform/graphql/subscription-events.ts';

/** Builds an executor for a small schema, and validates one operation with it. */
function setUp(typeDefs, modules, query) {
  const resolvers = modules.map((module) => module.resolvers);
  const schema = makeExecutableSchema({ typeDefs, resolvers });
  observeResolvers(schema, modules);
  const subscriptionEvents = new SubscriptionEvents(modules);
  const executor = new Executor(
    schema,
    { loaders: {}, subscriptionEvents },
    { roundTripMs: () => 0 },
  );
  const operation = executor.validate(new Documents(schema, true).check(query), {});
  return { executor, operation, subscriptionEvents };
}

it('applies the cache rules of every module that has one for a field', async () => {
  const { executor, operation } = setUp(
    'type Query { text: String }',
    [
      { resolvers: { Query: { text: () => 'Hi' } }, cacheRules: { Query: { text: () => ['a'] } } },
      { resolvers: {}, cacheRules: { Query: { text: () => [PRIVATE] } } },
    ],
    '{ text }',
  );
  const dependencies = new CacheDependencies();
  await executor.run(operation, { caller: { address: () => 'a' }, dependencies });
  expect([...dependencies.cacheTags]).toEqual(expect.arrayContaining(['a', PRIVATE]));
});

it("shares an event's result only between actors that are equal in every property", async () => {
  const sessionId = {
    subscribe: (_root, _args, { subscriptionEvents }) => subscriptionEvents.listen('all'),
    resolve: (_root, _args, { actor }) => actor.sessionId,
  };
  const module = {
    resolvers: { Subscription: { sessionId } },
    subscriptionSource: () => ({ channel: 'all', load: async () => ({}) }),
  };
  const { executor, operation, subscriptionEvents } = setUp(
    'type Query { text: String } type Subscription { sessionId: Int }',
    [module],
    'subscription { sessionId }',
  );
  const streams = await Promise.all(
    [1, 2].map((sessionId) => {
      const actor = async () => ({ ...ANONYMOUS, id: 1, role: 'WRITER', sessionId });
      return subscribe(executor, operation, { actor, subscriptions: new Set() });
    }),
  );
  subscriptionEvents.publish({ number: 1, data: { type: 'any' } });
  const items = await Promise.all(streams.map((stream) => stream.next()));
  expect(items.map(({ value }) => value.data.sessionId)).toEqual([1, 2]);
});
