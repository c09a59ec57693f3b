// Attaches to a data folder as the server does, prints what happens as lines of JSON, and
// detaches when its input ends. Arguments: the module's URL, the folder, where to look for PostgreSQL
// (as JSON), then "supervise" or "leave".
const [module, dataDir, search, mode] = process.argv.slice(2);
const { openEmbeddedDatabase } = await import(module);
const say = (event) => console.log(JSON.stringify(event));

process.on('SIGINT', () => say({ interrupted: true }));

try {
  const database = await openEmbeddedDatabase(dataDir, JSON.parse(search));
  if (mode) {
    database.supervise({
      onRestart: () => say({ restarted: true }),
      onFailure: (error) => say({ failure: error.message }),
    });
  }
  say({ url: database.url, description: database.description });
  if (mode !== 'leave') process.stdin.resume().on('end', () => database.close());
} catch (error) {
  say({ refusal: error.message });
}
