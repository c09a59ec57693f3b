import type { Command } from 'commander';
import { counted } from '../content/counted.ts';
import { type Cursor, startOf } from '../modules/rendering/rerender-cursor.ts';
import type { RerenderService } from '../modules/rendering/rerender-service.ts';
import { logEachTenth, withProgress } from './terminal.ts';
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
    const amount = counted(total[kind], kind.slice(0, -1));
    await withProgress(`Rendering ${amount}`, async (onProgress) => {
      let cursor: Cursor | null = startOf(kind);
      while (cursor?.kind === kind) {
        const { rendered, next } = await rerender.renderBatch(scope, cursor);
        const before = done[kind];
        done[kind] += rendered;
        logEachTenth(
          before,
          done[kind],
          total[kind],
          `${done[kind].toLocaleString('en')} of ${amount}`,
        );
        onProgress(Math.min(done[kind] / total[kind], 1));
        cursor = next;
      }
    });
  }
  return `Rendered ${counted(done.posts, 'post')} and ${counted(done.comments, 'comment')}.`;
}
