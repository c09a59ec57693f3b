/** Random numbers that are the same on every run and machine. */
export function seededRandom(seed) {
  let state = seed;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    random,
    below: (n) => Math.floor(random() * n),
    logNormal: () =>
      Math.exp(Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random())),
    /** Returns a function that picks from `items` by Zipf's law: the nth has 1/n of the first's odds. */
    zipf(items) {
      let total = 0;
      const ends = items.map((_, i) => (total += 1 / (i + 1)));
      return () => {
        const point = random() * total;
        let [low, high] = [0, items.length - 1];
        while (low < high) {
          const middle = (low + high) >> 1;
          if (ends[middle] < point) low = middle + 1;
          else high = middle;
        }
        return items[low];
      };
    },
  };
}
