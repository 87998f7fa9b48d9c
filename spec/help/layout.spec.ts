import { expect } from 'chai';
import { widthOf, wrap } from '../../lib/help/wrap.js';
import { fixture, node } from '../support/project.js';
import { written } from '../support/written.js';
import { run, taking } from '../support/details.js';

const ESCAPE = '\x1b';
const SERVE = `function (
  // Serve a folder of files to every browser on the local network, until it is stopped
  folder = '.', // What to serve
  {
    p: port = 8080, // The port to listen on, which must not be in use by anything else
    header = {},
    tag = ['a', 'b'], // Labels
    cache = true, // Keep files in memory
  },
) {}`;

/** What a program writes while some variables are set. */
async function output(source, words, variables = {}) {
  let text;
  const receive = (given) => (text = given);
  const { exitCode } = process;
  Object.assign(process.env, variables);
  try {
    await written(source).run(words, { stdout: receive, stderr: receive });
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
    process.exitCode = exitCode;
  }
  return text;
}

describe('help', () => {
  it('shows usage, description, arguments and options', () => {
    expect(node([fixture('greet.js'), '--help']).stdout).to.equal(`\
usage: greet.js [options] name [others...]

Greet someone

args:
  name                    Who to greet
  [others...]             More people

options:
      --greeting=<value>  What to say (default: "Hello")
  -s, --shout             Use capitals
  -h, --help              Show this help
`);
  });

  it('shows types and defaults, and wraps at 80 columns when there is no terminal', async () => {
    expect(await output(SERVE, ['-h'])).to.equal(`\
usage: app [options] [folder]

Serve a folder of files to every browser on the local network, until it is
stopped

args:
  [folder]                  What to serve (default: ".")

options:
  -p, --port=<number>       The port to listen on, which must not be in use by
                            anything else (default: 8080)
      --header=<key=value>  (repeatable)
      --tag=<value>         Labels (repeatable; default: "a", "b")
      --[no-]cache          Keep files in memory (default: on)
  -h, --help                Show this help`);
  });

  it('puts descriptions under their options when it is narrow', async () => {
    expect(await output(SERVE, ['-h'], { COLUMNS: '40' })).to.include(`
  -p, --port=<number>
              The port to listen on,
              which must not be in use
              by anything else
              (default: 8080)
`);
  });

  it('indents a description below its option further than the options', async () => {
    const source = `function (app /* The module */, {
      keepAlive = true, // Reuse connections between requests from one and the same client
    }) {}`;
    expect(await output(source, ['-h'], { COLUMNS: '36' })).to.include(
      '\n      --[no-]keep-alive\n          Reuse connections',
    );
  });

  it('wraps a few descriptions to keep every one beside its option', async () => {
    const source = `function ({
      keep = 5, // How many releases to keep on the server
      exclude = [], // Names to leave out of the release
      s: stage = 'staging', // Which site @choices staging production
    }) {}`;
    expect(await output(source, ['-h'])).to.include('--stage=<staging|production>  Which site');
  });

  for (const columns of [24, 33, 40, 60, 80, 160]) {
    it(`fits ${columns} columns and loses no word`, async () => {
      const text = await output(SERVE, ['-h'], { COLUMNS: String(columns) });
      expect(Math.max(...text.split('\n').map(widthOf))).to.be.at.most(columns);
      expect(text.split(/\s+/)).to.deep.equal((await output(SERVE, ['-h'])).split(/\s+/));
    });
  }

  for (const COLUMNS of ['', '0', '-5', 'wide']) {
    it(`takes COLUMNS="${COLUMNS}" as unset`, async () => {
      expect(await output(SERVE, ['-h'], { COLUMNS })).to.equal(await output(SERVE, ['-h']));
    });
  }

  it('changes nothing but colour when FORCE_COLOR is set', async () => {
    const coloured = await output(SERVE, ['--bad'], { FORCE_COLOR: '1' });
    expect(coloured).to.include(`${ESCAPE}[1;31merror:${ESCAPE}[0m`);
    const plain = coloured.replaceAll(new RegExp(`${ESCAPE}\\[[\\d;]+m`, 'g'), '');
    expect(plain).to.equal(await output(SERVE, ['--bad']));
  });

  describe('on a terminal', () => {
    const own = { isTTY: process.stdout.isTTY, columns: process.stdout.columns };
    const { TERM } = process.env;
    afterEach(() => {
      Object.assign(process.stdout, own);
      if (TERM !== undefined) process.env.TERM = TERM;
    });

    async function shown(variables) {
      const { log } = console;
      let text;
      Object.assign(process.stdout, { isTTY: true, columns: 160 });
      const all = { TERM: 'xterm', ...variables };
      Object.assign(process.env, all);
      console.log = (given) => (text = given);
      const done = written(SERVE).run(['-h']);
      console.log = log;
      for (const name of Object.keys(all)) delete process.env[name];
      await done;
      return text;
    }

    for (const [variables, coloured] of [
      [{}, true],
      [{ NO_COLOR: '' }, true],
      [{ NO_COLOR: '1' }, false],
      [{ TERM: 'dumb' }, false],
      [{ FORCE_COLOR: '0' }, false],
      [{ FORCE_COLOR: '1', NO_COLOR: '1' }, true],
    ]) {
      it(`is ${coloured ? 'coloured' : 'plain'} with ${JSON.stringify(variables)}`, async () => {
        expect((await shown(variables)).includes(ESCAPE)).to.equal(coloured);
      });
    }

    it("takes the terminal's width, unless COLUMNS is set", async () => {
      expect(await shown({})).to.include('until it is stopped');
      expect(await shown({ COLUMNS: '80' })).to.include('until it is\nstopped');
    });
  });
});

describe('wrapping', () => {
  for (const [what, text, width, lines] of [
    ['breaks at spaces', 'one two three', 7, ['one two', 'three']],
    ['keeps a long word whole', 'a https://a.example/b', 8, ['a', 'https://a.example/b']],
    ['indents the rest of an indented line', '  one two three', 9, ['  one two', '    three']],
    ['hangs a list item', '- one two three', 9, ['- one two', '  three']],
    ['keeps a short note whole', 'port (default: 80)', 15, ['port', '(default: 80)']],
    ['breaks a note that cannot fit', '(default: 80)', 10, ['(default:', '80)']],
    ['breaks wide text anywhere', '日本語の説明', 6, ['日本語', 'の説明']],
    ['starts no line with a full stop', '日本語。説明', 6, ['日本', '語。説', '明']],
    ['ends no line with an opening mark', '日本「語」', 6, ['日本', '「語」']],
  ]) {
    it(what, () => expect(wrap(text, width)).to.deep.equal(lines));
  }

  for (const [text, width] of [
    ['größe', 5],
    ['e\u0301', 1],
    ['名前', 4],
    ['ｶﾅ', 2],
    ['🙂', 2],
    ['👨‍👩‍👧', 2],
    ['🇯🇵', 2],
  ]) {
    it(`counts ${text} as ${width} columns`, () => expect(widthOf(text)).to.equal(width));
  }
});

describe('an echoed word', () => {
  const COMMANDS = '{ run({ n = 1, out, loud = false }) {} }';
  const places = [
    (word) => [word],
    (word) => ['run', word],
    (word) => ['run', `--${word}`],
    (word) => ['run', `-${word}`],
    (word) => ['run', '-n', word],
    (word) => ['run', `--no-loud=${word}`],
    (word) => ['run', '--out', `--loud=${word}`],
  ];
  for (const char of [ESCAPE, '\r', '\n', '\x07', '\x9b', '\u202e']) {
    it(`has U+${char.charCodeAt(0).toString(16)} escaped wherever it stood`, async () => {
      const program = written(COMMANDS);
      for (const place of places) {
        const { stderr } = await program.invoke(place(`${char}[2Jx`));
        expect(stderr.split('\n\nusage:')[0])
          .to.match(/^error: .*\\/)
          .and.not.include(char);
      }
    });
  }

  it('is cut short when it is very long', async () => {
    const program = written(COMMANDS);
    for (const place of places) {
      const { stderr } = await program.invoke(place('x'.repeat(5_000_000)));
      expect(stderr)
        .to.match(/^error: /)
        .and.have.length.below(600);
    }
  });

  it("is escaped in an author's own error, and in help", async () => {
    const thrower = '(word) => { throw new UsageError(`no ${word}`); }';
    expect(await output(thrower, [`${ESCAPE}[2J`])).to.include('no \\u001b[2J');
    expect(await output(`(a /* ${ESCAPE}[2J */) => {}`, ['-h'])).to.match(/a +\\u001b\[2J/);
  });
});

describe('a few wide terms', () => {
  it('have their text below them, so that they do not squeeze the text of the others', async () => {
    const text = 'A description that has just enough room beside a short name';
    const narrow = Array.from({ length: 5 }, (_, n) => `a${n + 10} = false /* ${text} */`);
    const { stdout } = await run(taking(`{ ${narrow}, aMuchLongerName = false /* Long */ }`), '-h');
    expect(stdout)
      .to.include(`      --a10   ${text}\n`)
      .and.include('      --a-much-longer-name\n              Long\n');
  });
});

describe('the width of a long text', () => {
  it('counts each grapheme once, wherever it stands', () => {
    for (const lead of ['', 'é', 'éé', 'ééé', 'éééé']) {
      expect(widthOf(lead + '👩‍🚀🇸🇪'.repeat(300))).to.equal(lead.length + 1200);
    }
  });
});
