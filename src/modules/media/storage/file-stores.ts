import type { Clock } from '../../../domain/clock.ts';
import type { S3Key, S3Setting } from '../../../platform/s3/s3-url.ts';
import { DATABASE } from '../media.ts';
import { DatabaseStore } from './database-store.ts';
import type { FileRepository } from './file-repository.ts';
import type { FileStore } from './file-store.ts';
import type { S3Repository } from './s3-repository.ts';
import { S3Store } from './s3-store.ts';
import { NoKeyToStore } from './store-errors.ts';

/** What `MEDIA_URL` says. */
export type StoreSetting = S3Setting | typeof DATABASE;

/** Knows the store for new files, and finds the store of an existing one. */
export class FileStores {
  readonly current: FileStore;
  readonly #database: DatabaseStore;

  /** `awsKey` is that of the `AWS_*` variables. It is never written to the database. */
  constructor(
    files: FileRepository,
    private readonly objects: S3Repository,
    private readonly clock: Clock,
    private readonly options: {
      readonly setting: StoreSetting;
      readonly awsKey: S3Key | undefined;
    },
  ) {
    this.#database = new DatabaseStore(files);
    this.current = this.open(options.setting);
  }

  open(setting: StoreSetting): FileStore {
    if (setting === DATABASE) return this.#database;
    const key = setting.key ?? this.options.awsKey;
    if (!key)
      throw new NoKeyToStore(
        'Files are in S3, but AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY are not set.',
      );
    return new S3Store(setting, key, this.objects, this.clock);
  }

  /**
   * The stores in which to look for a file of this location, in order. The current folder in S3 comes
   * first: if the objects were copied there, the old folder may now belong to another blog.
   */
  async at(location: string): Promise<FileStore[]> {
    const { current } = this;
    if (location === DATABASE) return [this.#database];
    if (location === current.location) return [current];
    const setting = await this.objects.settingOf(location);
    const stores = [
      ...(current instanceof S3Store ? [current] : []),
      ...(setting ? [this.open(setting)] : []),
    ];
    if (stores.length > 0) return stores;
    throw new NoKeyToStore(
      `Files are in ${location}, whose key is not known: set MEDIA_URL to it.`,
    );
  }
}
