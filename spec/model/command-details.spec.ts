import { expect } from 'chai';
import { command, DefinitionError } from 'fncli';
import { helpOf, mistakeOf, refusalOf, resultOf, run, taking } from '../support/details.js';

const remove = taking('file, { force = false }');
const list = () => 'listed';

describe('command()', () => {
  it('leaves its function as it was, so that one function can be two commands', async () => {
    const keys = Reflect.ownKeys(remove);
    const tool = { safe: command(remove, { params: { file: { choices: ['a'] } } }), remove };
    expect(Reflect.ownKeys(remove)).to.eql(keys);
    expect(await resultOf(tool, 'remove b')).to.eql(['b', {}]);
    expect((await refusalOf(tool, 'safe b')).code).to.equal('invalid-value');
  });

  it('merges with an inner command() and with config, the outer one winning', async () => {
    const inner = command(taking('n'), { epilog: 'In', params: { n: { min: 1, max: 3 } } });
    const outer = command(inner, { description: 'Out', params: { n: { max: 5 } } });
    const help = await helpOf(outer, '', { params: { n: { min: 2 } } });
    expect(help).to.include('Out').and.include('In').and.include('2 to 5)');
  });

  it('keeps the this of a method', async () => {
    const tool = {
      base: 10,
      add: command(function (n = 0) {
        return this.base + n;
      }),
    };
    expect(await resultOf(tool, 'add 5')).to.equal(15);
  });

  const WRONG = [
    [undefined, {}, 'not undefined'],
    [Promise.resolve(list), {}, 'not a promise'],
    [list, { alias: 'ls' }, 'list: unknown detail "alias" (did you mean aliases?)'],
    [list, { envPrefix: 'A' }, 'unknown detail "envPrefix"'],
    [list, 'List things', 'details must be an object'],
    [list, { aliases: [1] }, 'aliases must contain only strings'],
    ...'description examples epilog usage aliases hidden deprecated params before stopEarly signature'
      .split(' ')
      .map((name) => [list, { [name]: 1 }, `${name} must be of type`]),
  ];
  for (const [target, details, message] of WRONG) {
    it(`throws at once: ${message}`, () => {
      expect(() => command(target, details)).to.throw(DefinitionError, message);
    });
  }

  it('refuses details that are not an object, even over others', async () => {
    const tool = command(taking('n'), { params: { n: { min: 1 } } });
    expect(await mistakeOf(tool, '1', { params: { n: 'integer' } })).to.include(
      'must be an object',
    );
  });

  it('refuses params on a group that has no before', async () => {
    expect(await mistakeOf({ list }, 'list', { params: { a: {} } })).to.include('this is a group');
  });
});

describe('the help text of a command', () => {
  const details = {
    description: 'Remove a file\n\nIt cannot be undone.',
    usage: 'tool remove [--force] FILE',
    examples: ['tool remove a.txt', 'tool remove --force b.txt'],
    epilog: 'See also list.',
  };
  const tool = { remove: command(remove, details), list };

  it('stands in order: usage, description, parameters, examples, epilog', async () => {
    expect((await helpOf(tool, 'remove')).trimEnd().split('\n\n')).to.eql([
      'usage: tool remove [--force] FILE',
      'Remove a file',
      'It cannot be undone.',
      'args:\n  file',
      'options:\n  --force\n  -h, --help  Show this help',
      'examples:\n  tool remove a.txt\n  tool remove --force b.txt',
      'See also list.',
    ]);
  });

  it("gives only its first paragraph to the group's help", async () => {
    expect(await helpOf(tool))
      .to.include('remove file  Remove a file\n')
      .and.not.match(/undone|also|a\.txt/);
  });

  it('shows the replaced usage after an error', async () => {
    expect((await run(tool, 'remove')).stderr).to.include('usage: tool remove [--force] FILE\n');
  });

  it('can be given in config, where it wins over a comment and a synopsis', async () => {
    for (const target of [taking('// Old\n a'), { synopsis: 'Old', list }]) {
      expect(await helpOf(target, '', { description: 'New' }))
        .to.include('New')
        .and.not.include('Old');
    }
  });
});

describe('aliases, hidden and deprecated', () => {
  const tool = {
    remove: command(remove, { aliases: ['rm', 'del'] }),
    debug: command(list, { hidden: true }),
    old: command({ list }, { deprecated: 'use remove' }),
    plain: taking('// @alias p\n// @deprecated\n'),
  };

  it('runs a command by an alias, and suggests one', async () => {
    expect(await resultOf(tool, 'rm a')).to.eql(['a', {}]);
    expect((await refusalOf(tool, 'dell')).suggestion).to.equal('del');
  });

  it('lists aliases and deprecations, and not what is hidden', async () => {
    const help = await helpOf(tool);
    expect(help).to.include('remove, rm, del').and.include('old  (deprecated: use remove)');
    expect(help).not.to.include('debug');
    expect(await helpOf(tool, 'rm'))
      .to.include('tool remove')
      .and.include('aliases: rm, del');
  });

  it('runs a hidden command, and never suggests it', async () => {
    expect(await resultOf(tool, 'debug')).to.equal('listed');
    expect((await refusalOf(tool, 'debgu')).suggestion).to.equal(undefined);
  });

  it('warns of a deprecated command or group, and runs it', async () => {
    const stderr = 'warning: old is deprecated: use remove\n';
    expect(await run(tool, 'old list')).to.include({ exitCode: 0, result: 'listed', stderr });
    expect((await run(tool, 'p')).stderr).to.equal('warning: plain is deprecated\n');
  });

  for (const [aliases, message] of [
    ['list', 'both called list'],
    ['-r', '"-r" cannot be'],
    ['a b', '"a b" cannot be'],
  ]) {
    it(`refuses the alias "${aliases}"`, async () => {
      expect(await mistakeOf({ list, remove: command(remove, { aliases }) }, '--help')).to.include(
        message,
      );
    });
  }
});

describe('stopEarly', () => {
  const exec = taking('program, { quiet = false }, ...words');
  const tool = { exec: command(exec, { stopEarly: true }), other: exec };

  it('passes on every word after the first argument', async () => {
    const call = ['ls', { quiet: true }, '-l', '--', '--help', '--quiet'];
    expect(await resultOf(tool, 'exec --quiet ls -l -- --help --quiet')).to.eql(call);
  });

  it('still checks the words before it, and gives help there', async () => {
    expect((await refusalOf(tool, 'exec -l ls')).code).to.equal('unknown-option');
    expect(await helpOf(tool, 'exec')).to.include('tool exec [options] program [words...]');
  });

  it("holds for a group's commands, and not for a sibling", async () => {
    expect((await refusalOf(tool, 'other ls -l')).code).to.equal('unknown-option');
    expect(await resultOf(tool, 'other ls -l', { stopEarly: true })).to.eql(['ls', {}, '-l']);
  });
});

describe('signature', () => {
  const signature = taking('// Resize\n file, { width = 1, // In pixels @min 1\n }');
  const wrapper = (...args) => ['wrapped', ...args];

  it('reads the interface from one function and calls the other', async () => {
    expect(await resultOf(wrapper, 'a --width 2', { signature })).to.eql([
      'wrapped',
      'a',
      { width: 2 },
    ]);
    expect(await resultOf(signature.bind(null), 'a', { signature })).to.eql(['a', {}]);
  });

  it('takes help and checks from it', async () => {
    const tool = { resize: command(wrapper, { signature }) };
    expect(await helpOf(tool)).to.include('resize file  Resize');
    expect(await helpOf(tool, 'resize')).to.include('In pixels (at least 1');
    expect((await refusalOf(tool, 'resize a --width 0')).code).to.equal('invalid-value');
  });

  it('is refused on a group, and when it cannot be read either', async () => {
    expect(await mistakeOf({ list }, 'list', { signature })).to.include('this is a group');
    expect(await mistakeOf(wrapper, '', { signature: list.bind(null) })).to.include('bound');
  });
});
