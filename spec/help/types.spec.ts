// What help takes from the comments in a type, by syntax alone and by asking TypeScript.
import { expect } from 'chai';
import { node } from '../support/project.js';
import { VEIL } from '../support/random-types.js';
import { projectWith } from '../support/readers.js';

const TYPES = `
enum Level {
  /** Only failures */
  Quiet,
  Loud, // Every step
  Plain,
}
enum Mode { /** No writes */ Dry = 'dry', Wet = 'wet' }
type Tier =
  /** One small machine */
  | 'free'
  // As many as needed,
  // in any region
  | 'pro'
  // | 'old'
  | 'team'
  | 'gone' // Never offered
  | 'own'; // Your hardware
interface Options {
  // Output options
  level?: Level;
  mode?: Mode;
  // Cost options
  /** What it costs */
  tier?: Exclude<Tier, 'gone'>;
  side?: 'left' | 'right'; // Which side

  // Seconds to wait
  wait?: number;

  // How many @min 1
  count?: number;
  /** The database */
  db?: { /** Where it is */ host?: string };
  gap?: \`\${number}px\` | \`\${number}em\` | \`\${number}%\` | 'auto';
}`;

const OPTIONS = `\
  --level=<Quiet|Loud|Plain>  - Quiet: Only failures
  - Loud: Every step
  --mode=<dry|wet>  - dry: No writes
  --tier=<free|pro|team|own>  What it costs
  - free: One small machine
  - pro: As many as needed, in any region
  - own: Your hardware
  --side=<left|right>  Which side
  --wait=<number>  Seconds to wait
  --count=<number>  How many (at least 1)
  --db.*  The database
  --db.host=<value>  Where it is
`;

for (const [reader, version, type] of [
  ['syntax', undefined, 'Options'],
  ['TypeScript', 7, 'Veiled<Options>'],
]) {
  describe(`the comments in a type that is read by ${reader}`, () => {
    let run;
    before(() => {
      const cli = `import fncli from 'fncli/typed'; ${VEIL} ${TYPES}
        fncli(function go(options: ${type}) {});`;
      const cwd = projectWith(version, { 'cli.ts': cli }, ['tsx']);
      run = (...words) =>
        node(['--import', 'tsx', 'cli.ts', ...words], { cwd, env: { COLUMNS: '200' } });
    });

    it('describe choices and a nested object, and a heading describes nothing', () => {
      expect(run('--help').stdout.replaceAll(/ {2,}/g, '  ')).to.include(`options:\n${OPTIONS}`);
    });

    if (version) return;

    it('describe the choices that completion offers', () => {
      expect(run('--completion=query', '--tier', 'f').stdout).to.equal(
        'fncli:word\tfree\tOne small machine\n',
      );
    });

    it('are not needed to list the forms of a value in an error', () => {
      expect(run('--gap', '1').stderr).to.include(
        'must be one of <number>px, <number>em, <number>%, auto\n',
      );
    });
  });
}
