// The greeters that the benchmark starts, all with the same interface and output.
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

const yargs = `yargs(process.argv.slice(2)).command('$0 <name>', 'Greet someone', {
  greeting: { describe: 'What to say', default: 'Hello' },
  shout: { alias: 's', type: 'boolean', describe: 'Use capitals' },
}, ({ name, greeting, shout }) => {
  ${SAY}
}).parse();`;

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

const asModule = (name, binding, from, code) => ({
  [`${name}.mjs`]: `import ${binding} from '${from}';\n${code}\n`,
});

/** The same code as CommonJS and as an ES module. */
function both(name, binding, from, code) {
  return {
    [`${name}.cjs`]: `const ${binding} = require('${from}');\n${code}\n`,
    ...asModule(name, binding, from, code),
  };
}

export const files = {
  'none.cjs': none,
  'none.mjs': none,
  'large-none.mjs': inLargeFile(none),
  'typed.cts': `import fncli = require('fncli/typed');\n${typed}\n`,
  'typed.mts': `import fncli from 'fncli/typed';\n${typed}\n`,
  ...both('fncli', 'fncli', 'fncli', fncli),
  ...both('embedded', 'fncli', 'fncli', fncli),
  ...asModule('large', 'fncli', 'fncli', inLargeFile(fncli)),
  ...asModule('many', 'fncli', 'fncli', manyFncli),
  ...asModule('many-commander', '{ program }', 'commander', manyCommander),
  ...both('commander', '{ program }', 'commander', commander),
  ...both('cac', '{ cac }', 'cac', cac),
  ...both('yargs', 'yargs', 'yargs', yargs),
};
