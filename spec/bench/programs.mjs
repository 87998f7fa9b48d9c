// The programs that the benchmark starts. All the greeters have the same interface and output.
const SAY = `const text = greeting + ', ' + name + '!';
  console.log(shout ? text.toUpperCase() : text);`;

const fncli = `fncli(function (
  // Greet someone
  name, // Who to greet
  {
    greeting = 'Hello', // What to say
    s: shout = false, // Use capitals
  },
) {
  ${SAY}
});`;

// A tag makes a run load one more file.
const tagged = fncli.replace('What to say', 'What to say @choices Hello Goodbye');

const typed = `/** Greet someone */
function greet(
  name: string, // Who to greet
  { greeting = 'Hello', s: shout = false }: {
    greeting?: string; // What to say
    s?: boolean; // Use capitals
  },
) {
  ${SAY}
}
fncli(greet);`;

const commanderOptions = `.option('--greeting <value>', 'What to say', 'Hello')
  .option('-s, --shout', 'Use capitals')
  .action((name, { greeting, shout }) => {
  ${SAY}
})`;

const commander = `program.description('Greet someone').argument('<name>', 'Who to greet')
  ${commanderOptions}.parse();`;

const cac = `const cli = cac('greet');
cli.command('<name>', 'Greet someone')
  .option('--greeting <value>', 'What to say', { default: 'Hello' })
  .option('-s, --shout', 'Use capitals')
  .action((name, { greeting, shout }) => {
  ${SAY}
});
cli.help();
cli.parse();`;

const citty = `runMain({
  meta: { description: 'Greet someone' },
  args: {
    name: { type: 'positional', description: 'Who to greet' },
    greeting: { type: 'string', description: 'What to say', default: 'Hello' },
    shout: { type: 'boolean', alias: 's', description: 'Use capitals' },
  },
  run({ args: { name, greeting, shout } }) {
  ${SAY}
} });`;

const sade = `sade('greet <name>', true).describe('Greet someone')
  .option('--greeting', 'What to say', 'Hello')
  .option('-s, --shout', 'Use capitals', false)
  .action((name, { greeting, shout }) => {
  ${SAY}
}).parse(process.argv);`;

const yargs = `yargs(process.argv.slice(2)).command('$0 <name>', 'Greet someone', {
  greeting: { describe: 'What to say', default: 'Hello' },
  shout: { alias: 's', type: 'boolean', describe: 'Use capitals' },
}, ({ name, greeting, shout }) => {
  ${SAY}
}).parse();`;

const bare = `const { _: [name], greeting, shout } = parse(process.argv.slice(2), {
  boolean: ['shout'], alias: { s: 'shout' }, default: { greeting: 'Hello' },
});
${SAY}`;

const none = `const [name, shout] = process.argv.slice(2), greeting = 'Hello';\n${SAY}`;

const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('\n');

const manyFncli = `fncli({\n${numbered(
  500,
  (n) => `/** Task number ${n} */
task${n}(name /* Who to greet */, {
  greeting = 'Hello', // What to say
  s: shout = false, // Use capitals
}) {
  ${SAY}
},`,
)}\n});`;

const manyCommander = `${numbered(
  500,
  (n) => `program.command('task${n}').description('Task number ${n}')
  .argument('<name>', 'Who to greet')${commanderOptions};`,
)}\nprogram.parse();`;

const filler = (from) =>
  numbered(
    25_000,
    (n) =>
      `function filler${from + n}(list, limit = ${n}) { return list.filter((item) => item.size < limit).length; }`,
  );
const inLargeFile = (code) => `${filler(0)}\n${code}\n${filler(25_000)}`;

/** The same code as CommonJS and as an ES module. */
function both(name, binding, from, code) {
  return {
    [`${name}.cjs`]: `const ${binding} = require('${from}');\n${code}\n`,
    [`${name}.mjs`]: `import ${binding} from '${from}';\n${code}\n`,
  };
}

export const files = {
  'none.cjs': none,
  'none.mjs': none,
  'large-none.cjs': inLargeFile(none),
  'large-none.mjs': inLargeFile(none),
  'typed.cts': `import fncli = require('fncli/typed');\n${typed}\n`,
  'typed.mts': `import fncli from 'fncli/typed';\n${typed}\n`,
  ...both('fncli', 'fncli', 'fncli', fncli),
  ...both('tagged', 'fncli', 'fncli', tagged),
  ...both('embedded', 'fncli', 'fncli', fncli),
  ...both('large', 'fncli', 'fncli', inLargeFile(fncli)),
  ...both('many', 'fncli', 'fncli', manyFncli),
  ...both('many-commander', '{ program }', 'commander', manyCommander),
  ...both('commander', '{ program }', 'commander', commander),
  ...both('cac', '{ cac }', 'cac', cac),
  ...both('citty', '{ runMain }', 'citty', citty),
  ...both('sade', 'sade', 'sade', sade),
  ...both('yargs', 'yargs', 'yargs', yargs),
  ...both('minimist', 'parse', 'minimist', bare),
  ...both('mri', 'parse', 'mri', bare),
};

const uncached = { FNCLI_CACHE: '0' };

/** Each row is run as CommonJS and as an ES module. Those that are compared stand close together. */
export const rows = [
  { label: 'no library', file: 'none' },
  { label: 'fncli/typed, cached', file: 'typed' },
  { label: 'fncli, cached', file: 'fncli' },
  { label: 'cac', file: 'cac' },
  { label: 'fncli, embedded', file: 'embedded' },
  { label: 'commander', file: 'commander' },
  { label: 'fncli, cache off', file: 'fncli', env: uncached },
  { label: 'fncli with a tag, cached', file: 'tagged' },
  { label: 'bundled, fncli, embedded', file: 'bundled-fncli' },
  { label: 'bundled, commander', file: 'bundled-commander' },
  { label: 'fncli/typed, cache off', file: 'typed', env: uncached },
  { label: 'citty', file: 'citty' },
  { label: 'sade', file: 'sade' },
  { label: 'yargs', file: 'yargs' },
  { label: 'minimist', file: 'minimist' },
  { label: 'mri', file: 'mri' },
  { label: '5 MB, no library', file: 'large-none' },
  { label: '5 MB, fncli, cached', file: 'large' },
  { label: '5 MB, fncli, cache off', file: 'large', env: uncached },
  { label: '500 commands, commander', file: 'many-commander', words: ['task250'] },
  { label: '500 commands, fncli, cached', file: 'many', words: ['task250'] },
  { label: '500 commands, fncli, cache off', file: 'many', words: ['task250'], env: uncached },
];
