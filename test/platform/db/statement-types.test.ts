import { expect, it } from 'vitest';
import { typeErrors } from '../../support/typecheck.ts';

const FILE = 'src/modules/auth/rate-limit-repository.ts';

function errorsWith(definition, call) {
  const code = `
    const tried = prepare((p: Params<{ key: string; count: number }>) => ${definition});
    void tried(${call});`;
  return typeErrors([FILE], { [FILE]: (text) => text + code }).map(({ message }) => message);
}

const SELECT = 'sql`select ${p.key}, ${p.count}`';

it('compiles a prepared statement whose parameters are right', () => {
  expect(errorsWith(SELECT, "{ key: 'a', count: 1 }")).toEqual([]);
});

it.each([
  ['misspelt in the SQL', 'sql`select ${p.kye}`', "{ key: 'a', count: 1 }", /'kye' does not exist/],
  ['misspelt in a call', SELECT, "{ kye: 'a', count: 1 }", /'kye' does not exist/],
  ['missing from a call', SELECT, "{ key: 'a' }", /'count' is missing/],
  ['of the wrong type', SELECT, "{ key: 'a', count: '1' }", /not assignable to type 'number'/],
])('does not compile a parameter that is %s', (_, definition, call, error) => {
  expect(errorsWith(definition, call)).toEqual([expect.stringMatching(error)]);
});
