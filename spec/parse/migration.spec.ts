// The details that let a tool keep the command lines which it had on another library.
import { expect } from 'chai';
import { command, introspect, lazy, showHelp } from 'fncli';
import { helpOf, mistakeOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { node, project } from '../support/project.js';

function accepts(target, config, rows) {
  for (const [line, ...args] of rows) {
    it(`accepts "${line}"`, async () => {
      const { result, stderr } = await run(target, line, config);
      expect({ result, stderr }).to.eql({ result: args, stderr: '' });
    });
  }
}

describe('greedy', () => {
  const parameters = (tag) =>
    `{ o: open, // @type boolean|string ${tag}\n f: force = false, // ${tag}\n v: verbose /* @type count */ }, ...files`;
  const rows = [
    ['--open a b', { o: 'a' }, 'b'],
    ['-o a', { o: 'a' }],
    ['-oa', { o: 'a' }],
    ['-foa', { f: true, o: 'a' }],
    ['-fo a', { f: true, o: 'a' }],
    ['-of', { o: 'f' }],
    ['-o -f', { o: true, f: true }],
    ['-o -', { o: '-' }],
    ['-o -5', { o: '-5' }],
    ['-o -- a', { o: true }, 'a'],
    ['a -o', { o: true }, 'a'],
    ['--no-open a', { o: false }, 'a'],
    ['--force false a', { f: false }, 'a'],
    ['-f true', { f: true }],
    ['--force no', { f: true }, 'no'],
    ['--force -- false', { f: true }, 'false'],
    ['-v true', { v: 1 }, 'true'],
  ];
  describe('as a tag', () => accepts(taking(parameters('@greedy')), {}, rows));
  describe('in the config', () => accepts(taking(parameters('')), { greedy: true }, rows));
  describe("in a command's comment", () =>
    accepts(taking(`// @greedy\n${parameters('')}`), {}, rows));

  it("reaches a group's commands and its global options", async () => {
    const seen = [];
    const group = { go: taking('{ force = false }') };
    const before = ({ quiet = false }) => void seen.push(quiet);
    const args = await resultOf(group, '--quiet false go --force false', { before, greedy: true });
    expect([seen, args]).to.eql([[false], [{ force: false }]]);
  });

  it('can be turned off for one option', async () => {
    const config = { greedy: true, params: { open: { greedy: false } } };
    expect(await resultOf(taking(parameters('')), '-o a', config)).to.eql([{ o: true }, 'a']);
  });
});

describe('true or false after a flag that is not greedy', () => {
  const copy = taking('{ overwrite = false }, ...paths');

  it('is an argument, with a warning that names the --no- form', async () => {
    const { result, stderr } = await run(copy, 'a --overwrite false');
    expect(result).to.eql([{ overwrite: true }, 'a', 'false']);
    expect(stderr).to.match(/^warning: "false" after --overwrite .* --no-overwrite\n$/);
    expect((await run(copy, '--overwrite true')).stderr).to.include('write --overwrite alone');
  });

  accepts(copy, {}, [
    ['--overwrite -- false', { overwrite: true }, 'false'],
    ['--overwrite a false', { overwrite: true }, 'a', 'false'],
  ]);
});

describe('the option named --', () => {
  const wrapper = taking("script = '', { '--': rest = [], quiet = false }");
  accepts(wrapper, {}, [
    ['a -- b --quiet -- --help', 'a', { '--': ['b', '--quiet', '--', '--help'] }],
    ['--quiet -- a', undefined, { quiet: true, '--': ['a'] }],
    ['a --', 'a', {}],
  ]);
  describe('with stopEarly', () =>
    accepts(taking("{ '--': rest }, ...words"), { stopEarly: true }, [
      ['a -x -- b', { '--': ['b'] }, 'a', '-x'],
    ]));
  describe('in a default command', () =>
    accepts({ default: wrapper, b: taking('') }, {}, [['-- b', undefined, { '--': ['b'] }]]));

  it('converts and checks its words', async () => {
    const sum = taking("{ '--': numbers /* @type integer[] @required */ }");
    expect(await resultOf(sum, '-- 1 -2')).to.eql([{ '--': [1, -2] }]);
    expect((await refusalOf(sum, '-- x')).code).to.equal('invalid-value');
    expect((await refusalOf(sum, '--')).code).to.equal('missing-option');
  });

  it('has no other spelling, and no environment variable', async () => {
    for (const line of ['----', '--rest a'])
      expect((await refusalOf(wrapper, line)).code).to.equal('unknown-option');
    const [option] = introspect(wrapper, { envPrefix: 'APP' }).options;
    expect(option).to.deep.include({ name: '--', spellings: ['--'], holds: 'list' });
    expect(option).not.to.have.property('env');
  });

  it('must be a list', async () => {
    const tool = taking("{ '--': rest /* @type [number, number] */ }");
    expect(await mistakeOf(tool)).to.include('must be a list');
  });
});

describe('passUnknown', () => {
  const wrapper = taking('{ q: quiet = false, n: name }, ...words');
  accepts(wrapper, { passUnknown: true }, [
    ['a --x=1 b -y --quiet c', { q: true }, 'a', '--x=1', 'b', '-y', 'c'],
    ['-qz -n x', { n: 'x' }, '-qz'],
    ['--x -- --quiet', {}, '--x', '--quiet'],
    ['\u2014x', {}, '\u2014x'],
  ]);
  describe('on a group', () =>
    accepts({ exec: wrapper }, { passUnknown: true }, [['exec --x', {}, '--x']]));

  it('still checks the known options, and offers help', async () => {
    expect((await refusalOf(wrapper, '--name', { passUnknown: true })).code).to.equal(
      'missing-value',
    );
    expect(await helpOf(wrapper, '--x', { passUnknown: true })).to.include('usage:');
  });
});

describe('formerly', () => {
  const build = taking('{ outDir, // @formerly dest d\n minify = true /* @formerly uglifyJs */ }');

  for (const [line, options, warning] of [
    ['--dest a', { outDir: 'a' }, '--dest has been renamed to --out-dir'],
    ['-da -db', { outDir: 'b' }, '-d has been renamed to --out-dir'],
    ['--no-uglify-js', { minify: false }, '--no-uglify-js has been renamed to --no-minify'],
  ]) {
    it(`accepts "${line}" with one warning`, async () => {
      const { result, stderr } = await run(build, line);
      expect({ result, stderr }).to.eql({ result: [options], stderr: `warning: ${warning}\n` });
    });
  }

  it('reads the old environment variable only if the new one is unset', async () => {
    const old = await run(build, '', { envPrefix: 'APP', env: { APP_DEST: 'a' } });
    expect(old.result).to.eql([{ outDir: 'a' }]);
    expect(old.stderr).to.equal('warning: APP_DEST has been renamed to APP_OUT_DIR\n');
    const both = await run(build, '', {
      envPrefix: 'APP',
      env: { APP_DEST: 'a', APP_OUT_DIR: 'b' },
    });
    expect(both).to.deep.include({ result: [{ outDir: 'b' }], stderr: '' });
  });

  it('keeps old names out of help, suggestions and completion', async () => {
    expect(await helpOf(build)).not.to.match(/dest|uglify/);
    expect((await refusalOf(build, '--dests')).suggestion).to.equal(undefined);
    expect((await run(build, '--completion=query --d')).stdout).to.equal('');
  });

  it("refuses an old name that is another option's name", async () => {
    expect(await mistakeOf(taking('{ out /* @formerly dest */, dest }'))).to.include('--dest');
  });

  it('works for a command, as a detail or a tag, and without loading a lazy one for help', async () => {
    const commands = {
      remove: command(taking('id'), { formerly: 'delete' }),
      list: taking('// List\n// @formerly ls dir\n'),
      push: lazy(() => taking('to'), { formerly: ['upload'] }),
    };
    for (const [line, name] of [
      ['delete 1', 'remove'],
      ['dir', 'list'],
      ['upload x', 'push'],
    ]) {
      const { exitCode, stderr } = await run(commands, line);
      const warning = `warning: ${line.split(' ')[0]} has been renamed to ${name}\n`;
      expect({ exitCode, stderr }).to.eql({ exitCode: 0, stderr: warning });
    }
    expect(await helpOf(commands)).not.to.match(/delete|dir\b|upload/);
    const clash = { ...commands, delete: taking('') };
    expect(await mistakeOf(clash, '--help')).to.include('both called delete');
  });
});

describe('an optional boolean argument', () => {
  const tool = taking("file, dryRun = false, out = 'o'");
  accepts(tool, {}, [
    ['a true', 'a', true],
    ['a --dry-run', 'a', true],
    ['--dry-run a b', 'a', true, 'b'],
    ['a --no-dry-run', 'a', false],
    ['a --dry-run=no', 'a', false],
  ]);

  it('cannot be given in both ways', async () => {
    const error = await refusalOf(taking('file, dryRun = false'), 'a false --dry-run');
    expect(error.code).to.equal('extra-argument');
  });

  it('leaves its name to an option, declared, undeclared or built in', async () => {
    const declared = taking('all = false, { all: every = false }');
    expect(await resultOf(declared, '--all')).to.eql([undefined, { all: true }]);
    const undeclared = taking('all = false, { ...others }');
    expect(await resultOf(undeclared, '--all')).to.eql([undefined, { all: true }]);
    const { stdout } = await run(taking('version = false'), '--version', { version: '1.0' });
    expect(stdout).to.equal('1.0\n');
  });
});

describe('params for a built-in option', () => {
  const params = { version: { alias: 'V', description: 'Which release' }, help: { hidden: true } };
  const config = { version: '1.2.3', params };

  for (const [kind, target, line, more] of [
    ['a function', taking('file'), '-V'],
    ['a group', { go: taking('') }, 'go -V'],
    ['a group with global options', { go: taking('') }, '-V', { before: taking('{ quiet }') }],
  ]) {
    it(`sets its alias, description and visibility in ${kind}`, async () => {
      expect((await run(target, line, { ...config, ...more })).stdout).to.equal('1.2.3\n');
      const help = await helpOf(target, '', { ...config, ...more });
      expect(help).to.include('-V, --version  Which release').and.not.include('Show this help');
    });
  }

  it('is for the parameter instead, where the function has one of that name', async () => {
    const own = { version: '1.2.3', params: { version: { choices: ['a'], description: 'Mine' } } };
    expect(await resultOf(taking('version'), 'a', own)).to.eql(['a']);
    expect(await helpOf(taking('version'), '', own)).to.include('Show the version');
  });

  it('refuses another detail, an option that the program lacks, and use in a subcommand', async () => {
    const tool = taking('');
    expect(await mistakeOf(tool, '', { params: { help: { env: 'H' } } })).to.include('"env"');
    expect(await mistakeOf(tool, '', { params })).to.include('"version"');
    expect(await mistakeOf({ go: tool }, 'go', { params })).to.include('params');
    const group = { go: command(tool, { params }) };
    expect(await mistakeOf(group, 'go', { version: '1' })).to.include('"version"');
  });
});

describe('a program for the earlier fncli', () => {
  const commands = {
    '': taking('// Serve files\n dir'),
    list: taking('// List them\n'),
    debug: taking('// HIDE\n'),
    internal: { synopsis: 'HIDE', gc: taking('') },
  };
  accepts(commands, {}, [['www', 'www'], ['list'], ['debug'], ['internal gc']]);

  it("has the key '' as its default command, and hides what is described as HIDE", async () => {
    const help = await helpOf(commands);
    expect(help).to.include('Serve files').and.include('List them');
    expect(help).not.to.match(/HIDE|debug|internal/);
  });

  it('shows a description of HIDE that is given in code', async () => {
    const group = { go: command(taking(''), { description: 'HIDE' }) };
    expect(await helpOf(group)).to.include('go  HIDE');
  });
});

describe('showHelp', () => {
  it("ends the command, prints that command's help on stdout, and exits 0", async () => {
    const steps = [];
    async function push(remote = '') {
      try {
        await null;
        showHelp();
        steps.push('after');
      } finally {
        steps.push('finally');
      }
    }
    const { stdout: help } = await run({ push }, 'push --help');
    expect(await run({ push }, 'push')).to.include({ exitCode: 0, stdout: help, stderr: '' });
    expect(steps).to.eql(['finally']);
  });

  it('keeps the command from running when before calls it', async () => {
    const outcome = await run({ go: taking('') }, 'go', { before: () => showHelp() });
    expect(outcome).to.include({ exitCode: 0, result: undefined });
    expect(outcome.stdout).to.include('usage: tool go');
  });

  const inProcess = (body) =>
    node(['app.js'], {
      cwd: project({ 'app.js': `import fncli, { showHelp } from 'fncli';\n${body}` }),
    });

  for (const [where, code] of [
    ['a try that catches everything', 'try { showHelp(); } catch { process.exit(4); }'],
    ['a callback', "setTimeout(() => { showHelp(); console.error('after'); });"],
  ]) {
    it(`works from ${where}`, () => {
      const { status, stdout, stderr } = inProcess(`fncli(() => { ${code} });`);
      expect({ status, stderr }).to.eql({ status: 0, stderr: '' });
      expect(stdout).to.match(/^usage: app.js/);
    });
  }

  it('explains itself when no command is running', () => {
    expect(inProcess('showHelp();').stderr).to.include('must be called from a running command');
  });
});

describe('usageExitCode', () => {
  it('is the exit code of every usage error', async () => {
    const config = { usageExitCode: 64 };
    expect((await run(taking(''), '--x', config)).exitCode).to.equal(64);
    expect((await run(() => 'error: no', '', config)).exitCode).to.equal(64);
    expect((await run(taking(''), '--x --json', { ...config, json: true })).exitCode).to.equal(64);
  });

  for (const usageExitCode of [0, 256, -1, 1.5, NaN]) {
    it(`cannot be ${usageExitCode}`, async () => {
      expect(await mistakeOf(taking(''), '', { usageExitCode })).to.include('from 1 to 255');
    });
  }
});

describe('these details in help, completion and introspect', () => {
  const tool = taking(
    "dryRun = false, { open, // @type boolean|string @greedy @formerly browse\n '--': rest /* @choices x y */ }",
  );
  const offered = async (...words) => (await run(tool, ['--completion=query', ...words])).stdout;

  it('shows a greedy value without =, the flag form of an argument, and -- last', async () => {
    const help = await helpOf(tool);
    expect(help).to.include('usage: tool [options] [dry-run] [-- <rest>...]\n');
    expect(help).to.include('open [<value>]').and.include('or --dry-run');
  });

  it("completes an argument's flag, and the words after --", async () => {
    expect(await offered('--dr')).to.include('--dry-run');
    expect(await offered('--', 'x', '')).to.equal('fncli:word\tx\nfncli:word\ty\n');
    expect((await refusalOf(tool, '--dry-rnu')).suggestion).to.equal('--dry-run');
  });

  it('reports them as data', () => {
    const [info] = introspect({
      go: command(tool, { formerly: 'run', passUnknown: true }),
    }).commands;
    expect(info).to.deep.include({ formerly: ['run'], passUnknown: true });
    expect(info.arguments[0].flag).to.equal('--dry-run');
    expect(info.options[0]).to.deep.include({ greedy: true, formerly: ['--browse'] });
  });

  it('does not take --json after -- as a request for a JSON error', async () => {
    expect((await run(tool, '-- --json', { json: true })).stderr).to.match(/^error: /);
  });
});
