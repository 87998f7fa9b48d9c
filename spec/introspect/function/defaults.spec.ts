import { expect } from 'chai';
import { written } from '../../support/written.js';

const optionWith = (expression) =>
  written(`({ value = ${expression} }) => {}`).introspect().options[0];

describe('a default', () => {
  const types = {
    number: [
      '-1',
      '+1',
      '60 * 1000',
      '1 + 2',
      '2 ** 10',
      '1e3',
      '0xff',
      '1_000',
      'Infinity',
      '-Infinity',
      '(counter++, 3)',
      'Number(process.env.PORT ?? 80)',
      'parseInt(text, 10)',
      'Math.max(1, limit)',
      'Math.PI',
      'Number.MAX_SAFE_INTEGER',
      'Date.now()',
      'os.cpus().length',
      'process.env.PORT || 80',
      'fast ? 1 : 2',
    ],
    bigint: ['0n', '-1n', '2n ** 64n', 'BigInt(1)'],
    boolean: ['!1', '!0', '!!process.env.CI', "mode === 'x'", '(c[0]++, false)', 'Boolean(x)'],
    date: ['new Date()'],
    url: ["new URL('https://example.com')"],
    string: [
      "'5'",
      '`5`',
      '`${1 + 2}`',
      "'a' + 1",
      'null',
      'undefined',
      'void 0',
      'unknown',
      'unknown()',
      'unknown + 1',
      'process.env.PORT',
      "fast ? 1 : 'x'",
      '/1/',
      '() => 1',
      'folders.test',
      'settings.includes',
      'measure.length()',
    ],
  };
  for (const [type, expressions] of Object.entries(types)) {
    for (const expression of expressions) {
      it(`gives a ${type} when it is ${expression}`, () => {
        expect(optionWith(expression).type).to.equal(type);
      });
    }
  }

  for (const [expression, shown] of [
    ['-1', '-1'],
    ['1e3', '1000'],
    ['!1', 'false'],
    ['`a`', 'a'],
    ["''", ''],
    ['[80, 443]', ['80', '443']],
    ['60 * 1000', undefined],
    ['null', undefined],
  ]) {
    it(`is reported as ${JSON.stringify(shown)} when it is ${expression}`, () => {
      expect(optionWith(expression).default).to.deep.equal(shown);
    });
  }

  for (const [expression, variable] of [
    ['process.env.TOKEN', 'TOKEN'],
    ["process.env['TOKEN'] ?? 'x'", 'TOKEN'],
    ['Number(process.env.PORT ?? 80)', 'PORT'],
    ['parseInt(process.env.PORT, 10)', 'PORT'],
    ["process.env.TAGS?.split(',') ?? []", 'TAGS'],
    ["new URL(process.env.API ?? 'https://example.com')", 'API'],
    ["process.env.HOME + '/.cache'", undefined],
    ["path.join(process.env.HOME, '.cache')", undefined],
    ["process.env.HOME.concat('/.cache')", undefined],
  ]) {
    it(`stands for ${variable ?? 'no variable'} when it is ${expression}`, () => {
      expect(optionWith(expression).env).to.equal(variable);
    });
  }

  it('takes the type of an earlier parameter that it names, but not its value', () => {
    const program = written('(n = 1, m = n, { w: width = 80, height = width, area = m }) => {}');
    const info = program.introspect();
    for (const param of [info.arguments[1], info.options[1], info.options[2]]) {
      expect(param.type).to.equal('number');
      expect(param).not.to.have.property('default');
    }
  });

  it('is evaluated only by the call', async () => {
    const program = written('({ n = (exports.runs++, 3) }) => n', 'exports.runs = 0;');
    program.introspect();
    await program.parse([]);
    await program.invoke(['--help']);
    expect(program.runs).to.equal(0);
    expect(await program.run([])).to.equal(3);
    expect(program.runs).to.equal(1);
  });
});
