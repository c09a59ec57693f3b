import { readFileSync } from 'node:fs';

/**
 * Lists the names that a program may rely on, apart from the schema and the routes. `help` returns
 * the help of a command, and `load` imports a module by its path in `src/` or `dist/`.
 */
export async function readInterface({ help, load }) {
  const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  return {
    commands: await readCommand(help, []),
    settings: Object.keys((await load('config')).SETTINGS.shape),
    errorCodes: [...(await load('domain/errors')).REQUEST_ERROR_CODES],
    programs: Object.keys(bin),
    exportedPaths: Object.keys(exports),
    exportedNames: Object.keys(await load('index')),
  };
}

/** One line for the command, for each of its flags and their choices, and so on for its subcommands. */
async function readCommand(help, words) {
  const text = await help(words);
  const entriesOf = (heading) =>
    (new RegExp(`^${heading}:\\n(.*?)(?:\\n\\n|$(?!\\n))`, 'ms').exec(text)?.[1] ?? '')
      .split(/^ {2}(?=\S)/m)
      .slice(1);

  const flags = entriesOf('Options').flatMap((entry) => {
    const [, flag, value] = /(--[\w-]+)( <)?/.exec(entry);
    const choices = /\(choices:(.*?)\)/s.exec(entry)?.[1].match(/(?<=")\w+(?=")/g);
    return choices?.map((choice) => `${flag} ${choice}`) ?? (value ? `${flag} VALUE` : flag);
  });
  const name = ['inkgraph', ...words].join(' ');
  const lines = [name, ...flags.filter((it) => it !== '--help').map((it) => `${name} ${it}`)];
  for (const entry of entriesOf('Commands')) {
    const [word] = entry.split(' ');
    if (word !== 'help') lines.push(...(await readCommand(help, [...words, word])));
  }
  return lines;
}
