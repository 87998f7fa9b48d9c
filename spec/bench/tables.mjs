// What the benchmark starts, table by table.
//
// A row has a `label`, a `file` in the folder that install.mjs fills, `words`, the `output` that it
// must print (a text or a pattern), and maybe `env` and `input`. What stands in a table's `each`
// holds for every row that does not say otherwise. Every row's time is divided by that of each row
// that `against` names. A table that is `sized` also shows the size of each file. A row's `edited` file
// is changed before each start. `headline` names the rows that `--headline` measures.

const UNCACHED = { FNCLI_CACHE: '0' };

const tool = (label) => ({ label, file: `${label.toLowerCase()}/cli.js` });
const TOOLS = ['fncli', 'commander', 'cac', 'citty', 'Stricli'].map(tool);

const DEPLOYING = {
  words: ['deploy', 'api', '--tier', 'paid', '--replicas', '3', '--dry-run'],
  env: { SHIP_REGION: 'us' },
  output: 'deploy api paid 3 us true\n',
};

const GREETING = { words: ['World', '--shout'], output: 'HELLO, WORLD!\n' };

const greeter = (form, extension) => ({
  title: `greeter, by ${form}`,
  each: GREETING,
  against: ['commander', 'cac'],
  rows: [
    { label: 'no library', file: `none.${extension}` },
    { label: 'fncli', file: `fncli.${extension}` },
    { label: 'fncli/typed', file: `typed.${extension}` },
    { label: 'fncli, embedded', file: `embedded.${extension}` },
    { label: 'fncli, cache off', file: `fncli.${extension}`, env: UNCACHED },
    { label: 'fncli/typed, cache off', file: `typed.${extension}`, env: UNCACHED },
    { label: 'commander', file: `commander.${extension}` },
    { label: 'cac', file: `cac.${extension}` },
    { label: 'yargs', file: `yargs.${extension}` },
  ],
});

export const tables = [
  {
    title: 'tool, a run',
    each: DEPLOYING,
    against: ['commander', 'cac'],
    headline: ['fncli', 'commander', 'cac', 'fncli, after an edit', 'fncli, cache off'],
    rows: [
      ...TOOLS,
      { label: 'fncli, after an edit', file: 'edited/cli.js', edited: 'edited/releases.js' },
      { ...tool('fncli'), label: 'fncli, cache off', env: UNCACHED },
    ],
  },
  {
    title: 'tool, --help',
    each: { words: ['--help'], output: /Start a project[^]*Go back to an earlier release/ },
    against: ['commander', 'cac'],
    headline: ['fncli', 'commander', 'cac'],
    rows: TOOLS,
  },
  {
    title: 'tool, a Tab',
    note: 'commander, cac and citty have no completion of their own.',
    against: ['Stricli'],
    rows: [
      {
        ...tool('fncli'),
        words: ['--completion=query', 'deploy', 'api', '--tier', 'p'],
        output: 'fncli:word\tpaid\n',
      },
      {
        ...tool('Stricli'),
        words: ['__complete', 'deploy', 'api', '--tier', 'p'],
        output: 'paid\n',
      },
    ],
  },
  {
    title: 'tool, bundled',
    sized: true,
    headline: ['fncli, by the plugin', 'commander'],
    each: DEPLOYING,
    against: ['commander'],
    rows: [
      { label: 'fncli, by the plugin', file: 'fncli/bundle.js' },
      { label: 'commander', file: 'commander/bundle.js' },
    ],
  },
  {
    title: "tool, a package's type",
    note: "The options are those of esbuild's BuildOptions, and the program is built by tsc with a source map.",
    against: ['fncli'],
    rows: [
      { ...DEPLOYING, ...tool('fncli') },
      {
        label: 'BuildOptions',
        file: 'options/cli.mjs',
        words: ['--format', 'esm', '--minify'],
        output: 'esm true\n',
      },
    ],
  },
  greeter('require', 'cjs'),
  greeter('import', 'mjs'),
  {
    title: 'greeter, bundled',
    each: GREETING,
    against: ['commander'],
    rows: [
      { label: 'fncli, embedded', file: 'bundled-fncli.mjs' },
      { label: 'commander', file: 'bundled-commander.mjs' },
    ],
  },
  {
    title: 'a 5 MB file',
    each: GREETING,
    against: ['no library'],
    rows: [
      { label: 'no library', file: 'large-none.mjs' },
      { label: 'fncli', file: 'large.mjs' },
      { label: 'fncli, cache off', file: 'large.mjs', env: UNCACHED },
    ],
  },
  {
    title: '500 commands',
    each: { ...GREETING, words: ['task250', ...GREETING.words] },
    against: ['commander'],
    rows: [
      { label: 'fncli', file: 'many.mjs' },
      { label: 'fncli, cache off', file: 'many.mjs', env: UNCACHED },
      { label: 'commander', file: 'many-commander.mjs' },
    ],
  },
];
