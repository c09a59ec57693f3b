import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { REQUEST_ERROR_CODES } from '../../domain/errors.ts';

const ERROR_CODES = [
  ...REQUEST_ERROR_CODES,
  'INTERNAL_SERVER_ERROR',
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
  'OPERATION_RESOLUTION_FAILURE',
];

const CACHE_OUTCOMES = ['hit', 'miss', 'bypass'] as const;
export type CacheOutcome = (typeof CACHE_OUTCOMES)[number];

/** What `/metrics` shows. No label ever takes a value that a client chose. */
export class Metrics {
  readonly registry = new Registry();

  readonly #requests = new Histogram({
    name: 'inkgraph_http_request_duration_seconds',
    help: 'HTTP requests, by route and status.',
    labelNames: ['route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.registry],
  });

  readonly #errors = this.#counter('inkgraph_graphql_errors_total', 'GraphQL errors.', 'code');

  readonly #cache = this.#counter(
    'inkgraph_cache_requests_total',
    'Anonymous requests that hit, missed or bypassed the cache.',
    'outcome',
  );

  readonly #rejections = this.#counter(
    'inkgraph_unhandled_rejections_total',
    'Promises that were rejected with no handler. Each is a bug.',
  );

  constructor() {
    // Each series starts at 0, because an alert on a rate misses a change from absent to 1.
    for (const code of ERROR_CODES) this.#errors.inc({ code }, 0);
    for (const outcome of CACHE_OUTCOMES) this.#cache.inc({ outcome }, 0);

    this.gauge('process_resident_memory_bytes', 'Resident memory.', () =>
      process.memoryUsage.rss(),
    );
    this.gauge('nodejs_heap_size_used_bytes', 'Heap in use.', () => process.memoryUsage().heapUsed);
    new Counter({
      name: 'process_cpu_seconds_total',
      help: 'User and system CPU time.',
      registers: [this.registry],
      collect() {
        const { user, system } = process.cpuUsage();
        this.reset();
        this.inc((user + system) / 1e6);
      },
    });
  }

  /** `read` is called at each scrape. */
  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      name,
      help,
      registers: [this.registry],
      async collect() {
        this.set(await read());
      },
    });
  }

  /** Adds a counter, and returns the function that increases it. */
  counter(name: string, help: string): () => void {
    const counter = this.#counter(name, help);
    return () => counter.inc();
  }

  observeRequest(route: string, status: number, seconds: number): void {
    this.#requests.observe({ route, status }, seconds);
  }

  countError(code: string): void {
    this.#errors.inc({ code });
  }

  countCache(outcome: CacheOutcome): void {
    this.#cache.inc({ outcome });
  }

  countUnhandledRejection(): void {
    this.#rejections.inc();
  }

  #counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name, help, labelNames, registers: [this.registry] });
  }
}
