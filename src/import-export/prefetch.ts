/** Fetches the next item of `source` while the caller works on the current one. */
export async function* prefetch<Item>(source: AsyncGenerator<Item>): AsyncGenerator<Item> {
  try {
    for (let current = await source.next(); !current.done;) {
      const next = source.next();
      // This prevents an unhandled rejection. The `await` below still throws the error.
      next.catch(() => {});
      yield current.value;
      current = await next;
    }
  } finally {
    await source.return(undefined);
  }
}
