import { beforeAll, describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { runCli } from '../support/processes.ts';
import { readInterface } from './recorder/read-interface.js';
import { sendRequest } from './recorder/requests.js';
import { releasesWith } from './releases.ts';

const MODULES = {
  config: () => import('../../src/config.ts'),
  'domain/errors': () => import('../../src/domain/errors.ts'),
  index: () => import('../../src/index.ts'),
};

let current;
beforeAll(async () => {
  current = await readInterface({
    help: async (words) => (await runCli([...words, '--help'])).stdout,
    load: (module) => MODULES[module](),
  });
});

describe.each(releasesWith('interface.json'))('release $version', (release) => {
  it.each(Object.entries(release.json('interface.json')))('still has its %s', (list, names) => {
    expect(names).not.toEqual([]);
    expect(names.filter((name) => !current[list].includes(name))).toEqual([]);
  });

  it('gets the same status, content type and error code from each route', async () => {
    const blog = await startBlog();
    const { token } = await blog.as('ADMIN');
    for (const { request, response } of release.json('requests.json')) {
      const answer = await sendRequest(blog.origin, token, request);
      expect(answer, JSON.stringify(request)).toEqual(response);
    }
  });
});
