import type { Command } from 'commander';
import { type Cursor, startOf } from '../modules/rendering/rerender-cursor.ts';
import type { RerenderService } from '../modules/rendering/rerender-service.ts';
import { printNotice, withProgress } from './terminal.ts';
import { configOf, withExistingBlog } from './with-app.ts';

export function addRerenderCommand(program: Command): void {
  program
    .command('rerender')
    .description('render again the posts and comments that another release or other settings made')
    .option('--all', 'render every post and comment')
    .action(async ({ all }: { all?: boolean }, command: Command) => {
      const summary = await withExistingBlog(configOf(command), ({ services }) =>
        renderWithProgress(services.rerender, all ?? false),
      );
      console.log(summary);
    });
}

async function renderWithProgress(rerender: RerenderService, all: boolean): Promise<string> {
  const scope = all ? 'all' : 'outdated';
  const total = await rerender.count(scope);
  if (total.posts + total.comments === 0) return 'Every post and comment is up to date.';
  const done = { posts: 0, comments: 0 };
  for (const kind of ['posts', 'comments'] as const) {
    if (total[kind] === 0) continue;
    await withProgress(`Rendering ${counted(total[kind], kind)}`, async (onProgress) => {
      let cursor: Cursor | null = startOf(kind);
      while (cursor?.kind === kind) {
        const { rendered, next } = await rerender.renderBatch(scope, cursor);
        logEachTenth(done[kind], done[kind] + rendered, total[kind], kind);
        done[kind] += rendered;
        onProgress(Math.min(done[kind] / total[kind], 1));
        cursor = next;
      }
    });
  }
  return `Rendered ${counted(done.posts, 'posts')} and ${counted(done.comments, 'comments')}.`;
}

/** A log file cannot show a line that changes, so it gets a line for each tenth of the work. */
function logEachTenth(before: number, after: number, total: number, kind: string): void {
  const tenthOf = (count: number) => Math.floor((10 * count) / total);
  if (process.stderr.isTTY || tenthOf(after) === tenthOf(before)) return;
  printNotice(`${after.toLocaleString('en')} of ${counted(total, kind)}`);
}

function counted(count: number, plural: string): string {
  return `${count.toLocaleString('en')} ${count === 1 ? plural.slice(0, -1) : plural}`;
}
