import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { openApp } from '../../../src/app.ts';
import { backupSettingsOf, parseConfig } from '../../../src/config.ts';
import { DailyBackups } from '../../../src/platform/backups/daily-backups.ts';
import { Cleanups } from '../../../src/platform/system/cleanups.ts';
import { Metrics } from '../../../src/platform/system/metrics.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { HOUR, MINUTE, testClock } from '../../support/clock.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { until } from '../../support/sockets.ts';

export const DAY = 24 * HOUR;
export const AFTER_START = 10 * MINUTE;

export const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** A new database and a folder for its backups. `start` runs the backups as one server would. */
export async function createBlog({ folder = join(tempFolder(), 'backups') } = {}) {
  const url = await createDatabase();
  const clock = testClock({ stopped: true });
  return {
    ...{ url, folder, clock },
    sql: connectTo(url),
    files: () => filesIn(folder),
    start: (settings) =>
      startInstance({ DATABASE_URL: url, BACKUP_DIR: folder, ...settings }, clock),
  };
}

async function startInstance(settings, sharedClock) {
  const cleanups = new Cleanups();
  defer(() => cleanups.run());
  const app = await openApp(parseConfig(settings), 'server');
  cleanups.add(() => app.close());
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line)) });
  const metrics = new Metrics();
  const { clock, untilWaiting } = watchTimers(sharedClock);
  const parts = { ...app.repositories, target: app.target, metrics, log, clock };
  const backups = new DailyBackups(backupSettingsOf(app.config), parts);
  cleanups.add(() => backups.stop());
  await backups.start();
  await untilWaiting();
  return {
    ...{ app, logged, untilWaiting },
    stop: () => cleanups.run(),
    errors: () => logged.filter(({ level }) => level > 30),
    metric: async (name) => (await metrics.registry.getSingleMetric(name).get()).values[0].value,
    /** Advances the clock, and waits until the instance has done all that became due. */
    pass(ms) {
      sharedClock.advance(ms);
      return untilWaiting();
    },
  };
}

/** Between its runs, a background task has a timer of at most an hour that is not yet due. */
function watchTimers(clock) {
  let due = 0;
  const setTimer = (ms, callback) => {
    if (ms <= HOUR) due = +clock.now() + ms;
    return clock.setTimer(ms, callback);
  };
  return { clock: { ...clock, setTimer }, untilWaiting: () => until(() => due > +clock.now()) };
}
