import type { Command } from 'commander';
import type { App } from '../app.ts';
import { storeSettingOf } from '../config.ts';
import { counted } from '../content/counted.ts';
import { ExplainedError } from '../domain/errors.ts';
import { DATABASE } from '../modules/media/media.ts';
import type { StoreSetting } from '../modules/media/storage/file-stores.ts';
import type { Amount } from '../modules/media/storage/move-service.ts';
import { logEachTenth, printableLine, printNotice, withProgress } from './terminal.ts';
import { configOf, withExistingBlog } from './with-app.ts';

export function addMediaCommands(program: Command): void {
  program
    .command('media')
    .description('manage the uploaded files')
    .command('move')
    .description(
      'move the bytes of all uploads, also while the server runs; run it again to resume',
    )
    .requiredOption('--to <url>', 'database, or an s3:// URL as in MEDIA_URL')
    .action(async ({ to }: { to: string }, command: Command) => {
      const config = configOf(command);
      const setting = storeSettingOf('--to', to.trim(), config);
      await withExistingBlog(config, (app) => move(app, setting));
    });
}

async function move({ services }: App, setting: StoreSetting): Promise<void> {
  const target = services.fileStores.open(setting);
  const place = setting === DATABASE ? 'the database' : target.location;
  if (setting !== DATABASE && !setting.key) {
    printNotice(
      'The URL has no key, so every server needs the AWS_* variables to read the moved files.',
    );
  }
  const result = await withProgress(`Moving to ${place}`, (onProgress) => {
    let before = 0;
    return services.moves.moveAll(target, (done, total) => {
      logEachTenth(before, done.bytes, total.bytes, `${describe(done)} of ${describe(total)}`);
      before = done.bytes;
      onProgress(Math.min(done.bytes / total.bytes, 1));
    });
  });

  const { problems } = result;
  for (const problem of problems) printNotice(printableLine(problem));
  const moved = `Moved ${describe(result)} to ${place}`;
  if (problems.length > 0) {
    throw new ExplainedError(
      `${moved}, with ${counted(problems.length, 'problem')}. Everything else has moved.`,
    );
  }
  console.log(result.files === 0 ? `Every file is already in ${place}.` : `${moved}.`);
  if (services.fileStores.current.location !== target.location) {
    printNotice(
      'New files still go where MEDIA_URL says. Set it to this URL, restart the servers, and run this once more.',
    );
  }
}

function describe({ files, bytes }: Amount): string {
  const megabytes = (bytes / 2 ** 20).toLocaleString('en', { maximumFractionDigits: 1 });
  return `${counted(files, 'file')} (${megabytes} MB)`;
}
