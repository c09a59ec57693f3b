// The upper bound for a server with a cache: it sends constant bytes of each workload's mean size.
// Its answers are not checked.
import { makeBlog } from '../blog.mjs';
import { makeCases } from '../workloads.mjs';
import { servePlain } from './plain.mjs';

function typical(cases) {
  const texts = cases.map(({ data }) => JSON.stringify({ data }));
  const mean = texts.reduce((sum, text) => sum + text.length, 0) / texts.length;
  const bytes = Buffer.from(
    texts.reduce((a, b) => (Math.abs(a.length - mean) <= Math.abs(b.length - mean) ? a : b)),
  );
  return () => bytes;
}

const cases = makeCases(makeBlog());
const operations = ['feed', 'nested', 'page', 'addComment'];
servePlain(Object.fromEntries(operations.map((name) => [name, typical(cases[name])])));
