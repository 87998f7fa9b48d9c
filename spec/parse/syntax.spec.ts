import { expect } from 'chai';
import { itCalls, itRefuses, wordsOf, written } from '../support/written.js';

const NAMED = '({ n: name, a = false, b = false }, ...rest)';

describe('the command line', () => {
  describe('spells an option', () => {
    itCalls([
      ...['--name v', '--name=v', '-n v', '-nv', '-n=v'].map((line) => [NAMED, line, [{ n: 'v' }]]),
      ...['-abn v', '-abnv', '-abn=v'].map((line) => [NAMED, line, [{ a: true, b: true, n: 'v' }]]),
      [NAMED, '-ab', [{ a: true, b: true }]],
      [NAMED, '-ab=no', [{ a: true, b: false }]],
      [NAMED, '-nab', [{ n: 'ab' }]],
      [NAMED, '-n==', [{ n: '=' }]],
      [NAMED, '-n=', [{ n: '' }]],
      [NAMED, '-n 1 --name 2', [{ n: '2' }]],
      ['({ é = false, 名前 })', '-é --名前 値', [{ é: true, 名前: '値' }]],
      ['({ 𠮷 = false, a = false })', '-𠮷a', [{ 𠮷: true, a: true }]],
    ]);
    itRefuses([
      [NAMED, '--nam v', 'unknown-option', 'unknown option --nam (did you mean --name?)'],
      [NAMED, '--NAME v', 'unknown-option', 'did you mean --name?'],
      [NAMED, '-axb', 'unknown-option', 'unknown option -x in -axb'],
      ['({ force = false })', '-force', 'unknown-option', 'did you mean --force?'],
      ['({ width })', '-height', 'unknown-option', '-height'],
      [NAMED, '--zzzzzz=secret', 'unknown-option', 'unknown option --zzzzzz'],
      [NAMED, '--toString', 'unknown-option', '--toString'],
      [NAMED, '—name v', 'unknown-option', 'did you mean --name?'],
      [NAMED, '–name=v', 'unknown-option', 'did you mean --name?'],
      [NAMED, '–a', 'unknown-option', 'did you mean -a?'],
      [NAMED, '-–name', 'unknown-option', 'did you mean --name?'],
    ]);
  });

  describe('tells arguments from options', () => {
    itCalls([
      [NAMED, 'x -a y', [{ a: true }, 'x', 'y']],
      [NAMED, '-a -- -b --name -- —name', [{ a: true }, '-b', '--name', '--', '—name']],
      [NAMED, '- -5 -.5 -1e3', [{}, '-', '-5', '-.5', '-1e3']],
      [NAMED, ['—', '— a quotation', '–5'], [{}, '—', '— a quotation', '–5']],
      ['({ 1: one = false }, ...rest)', '-1', [{ 1: true }]],
      ['({ 1: one = false }, ...rest)', '-- -1', [{}, '-1']],
      ['({ 1: one = false, n = 0 })', '-n -5', [{ n: -5 }]],
    ]);
    itRefuses([['({ 1: one = false }, ...rest)', '-5', 'unknown-option', '-5']]);
  });

  describe('passes values untouched', () => {
    const values = ['', ' ', 'a=b', '"q"', "'q'", 'a\nb', '$(x)', '\\', 'true', '0x10', 'שלום 🙂'];
    itCalls(values.map((value) => [NAMED, [value, '-n', value], [{ n: value }, value]]));
  });

  describe('gives an option the next word', () => {
    itCalls(
      ['-', '-7', '-x', '--other', '-ax'].map((word) => [NAMED, ['--name', word], [{ n: word }]]),
    );
    itCalls([[NAMED, '--name=-a --name=--', [{ n: '--' }]]]);
    itRefuses([
      [NAMED, '--name', 'missing-value', '--name needs a value'],
      [NAMED, '--name --', 'missing-value', '--name=--'],
      [NAMED, '--name -a', 'missing-value', '--name=-a'],
      [NAMED, '--name -ab', 'missing-value', '--name=-ab'],
      [NAMED, '-n --name=x', 'missing-value', '--name=--name=x'],
      ['({ out, color = true })', '--out --no-color', 'missing-value', '--out=--no-color'],
    ]);
  });

  describe('sets a flag', () => {
    const FLAG = '({ loud = false }, ...rest)';
    itCalls([
      ...['true', 'YES', 'On', '1'].map((word) => [FLAG, `--loud=${word}`, [{ loud: true }]]),
      ...['False', 'no', 'OFF', '0'].map((word) => [FLAG, `--loud=${word}`, [{ loud: false }]]),
      [FLAG, '--loud no', [{ loud: true }, 'no']],
      [FLAG, '--loud --no-loud', [{ loud: false }]],
      [FLAG, '--no-loud --loud', [{ loud: true }]],
      ['({ dryRun = true })', '--no-dry-run', [{ dryRun: false }]],
      ['({ v = true })', '--no-v', [{ v: false }]],
      ['({ input = true, noInput = false })', '--no-input', [{ noInput: true }]],
    ]);
    itRefuses([
      [FLAG, '--loud=', 'invalid-value', 'must be true or false'],
      [FLAG, '--loud=2', 'invalid-value', '"2" for --loud'],
      [FLAG, '--no-loud=yes', 'invalid-value', '--no-loud takes no value'],
      ['({ out })', '--no-out', 'unknown-option', '--no-out'],
    ]);
  });

  describe('reads a number', () => {
    const exact = { '007': 7, '+1': 1, '1.50': 1.5, '.5': 0.5, '1e3': 1000, '0x10': 16 };
    itCalls(Object.entries(exact).map(([word, n]) => ['({ n = 0 })', ['-n', word], [{ n }]]));
    const words = [
      '4x',
      '',
      ' ',
      ' 4',
      '1,5',
      '1_000',
      'NaN',
      '9007199254740993',
      '1e999',
      '1e-999',
    ];
    itRefuses(words.map((word) => ['({ n = 0 })', ['-n', word], 'invalid-value', 'a number']));
    itRefuses([['({ n = 0 })', '-n x -n 1', 'invalid-value', '"x"']]);
  });

  describe('asks for help', () => {
    const program = () => written("(file, { n = 1, out }) => console.log('called')");
    for (const line of ['-h', '--help', 'a b c --help', '--bad -h', '-n x -h', '--out --help']) {
      it(`shows help on stdout for ${line}`, async () => {
        const { stdout, ...others } = await program().invoke(wordsOf(line));
        expect(stdout)
          .to.match(/^usage: app \[options\] file\n/)
          .and.not.include('called');
        expect(others).to.include({ exitCode: 0, stderr: '' });
      });
    }
    itCalls([
      ['(word)', 'help', ['help']],
      ['(word)', '-- --help', ['--help']],
      ['({ out })', '--out=--help', [{ out: '--help' }]],
      ['({ help })', '--help me', [{ help: 'me' }]],
      ['({ h: host })', '-h there', [{ h: 'there' }]],
      ['({ version })', '--version 2', [{ version: '2' }], { version: '1.0.0' }],
      ['({ ...extra })', '--help', [{ help: true }], { help: false }],
    ]);
    itRefuses([
      ['()', '--help', 'unknown-option', '--help', { help: false }],
      ['()', '--completion bash', 'unknown-option', '--completion', { help: false }],
      ['()', '--version', 'unknown-option', '--version'],
    ]);

    it('keeps --help when -h is declared', async () => {
      const { stdout } = await written('({ h: host }) => {}').invoke(['--help']);
      expect(stdout).to.match(/^ {2}-h, --host=<value>\n {6}--help +Show this help$/m);
    });
  });
});
