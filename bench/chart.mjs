import { READS } from './workloads.mjs';

const [WIDTH, LABEL, BAR, ROW] = [760, 130, 150, 20];
// These three answer without running a query, or without GraphQL, and would distort the scale.
const LEFT_OUT = ['inkgraph', 'bytes', 'sql'];
const LABELS = { apollo: 'textbook apollo', stack: 'bare stack' };

/** Requests a second of the servers that run every query, as an SVG bar chart. */
export function drawChart(workloads) {
  const names = Object.keys(workloads.feed).filter((name) => !LEFT_OUT.includes(name));
  const text = (x, y, words, more = '') => `<text x="${x}" y="${y}"${more}>${words}</text>`;
  const top = (row) => 34 + row * ROW;
  const panels = READS.flatMap((workload, column) => {
    const left = LABEL + column * (BAR + 60);
    const rates = names.map((name) => workloads[workload][name]['req/s']);
    const bars = rates.map((rate, row) => {
      const width = Math.round((BAR * rate) / Math.max(...rates));
      const fill = names[row].startsWith('inkgraph') ? '#b4442c' : '#9aa0a6';
      const bar = `<rect x="${left}" y="${top(row)}" width="${width}" height="14" fill="${fill}"/>`;
      return bar + text(left + width + 5, top(row) + 11, rate.toLocaleString('en'));
    });
    return [text(left, 22, `${workload}, requests a second`, ' font-weight="bold"'), ...bars];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${top(names.length) + 6}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...names.map((name, row) =>
      text(LABEL - 8, top(row) + 11, LABELS[name] ?? name, ' text-anchor="end"'),
    ),
    ...panels,
    '</svg>\n',
  ].join('\n');
}
