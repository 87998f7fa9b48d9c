import { expect } from 'chai';
import { fixture, folderWith, node } from './support/project.js';

describe('fixtures/greet.js', () => {
  it('greets', () => {
    expect(node([fixture('greet.js'), 'Sun', '-s', '--greeting=Hi', 'Moon'])).to.deep.equal({
      status: 0,
      stdout: 'HI, SUN AND MOON!\n',
      stderr: '',
    });
  });
});

describe('fixtures/demo.js', () => {
  it('gives a tour when it has no words', () => {
    const { status, stdout, stderr } = node([fixture('demo.js')]);
    expect(stdout).to.include('HELLO, WORLD AND MOON!').and.include('usage: greet.js');
    expect(stderr).to.include('did you mean --shout?');
    expect(status).to.equal(0);
  });

  it("passes its words to the greeter, and ends with the greeter's code", () => {
    expect(node([fixture('demo.js'), 'World', '--shout']).stdout).to.equal('HELLO, WORLD!\n');
    expect(node([fixture('demo.js'), '--shout']).status).to.equal(2);
  });
});

describe('fixtures/count.js', () => {
  const files = {
    'a.txt': 'one two\nthree\n',
    '-odd': 'größe 名前',
    'big.txt': 'seven77 '.repeat(20_001) + 'é'.repeat(70_000),
  };
  const count = (words, input) =>
    node([fixture('count.js'), ...words], { cwd: folderWith(files), input });

  for (const [words, stdout] of [
    [['a.txt'], '      2       3 a.txt\n'],
    [[], '      1       4 -\n'],
    [['a.txt', '-w', '-'], '      3 a.txt\n      4 -\n      7 total\n'],
    [['-lm', '--', '-odd'], '      0       8 -odd\n'],
    [['-wm', 'big.txt'], '  20002  230008 big.txt\n'],
  ]) {
    it(`counts for "${words.join(' ')}"`, () => {
      expect(
        count(words, words.length === 0 || words.includes('-') ? 'a b c d\n' : ''),
      ).to.deep.equal({
        status: 0,
        stdout,
        stderr: '',
      });
    });
  }

  it('goes on after a missing file, and exits 1', () => {
    expect(count(['-l', 'none', 'a.txt'], '')).to.deep.equal({
      status: 1,
      stdout: '      2 a.txt\n      2 total\n',
      stderr: 'count.js: cannot read none (ENOENT)\n',
    });
  });
});

describe('fixtures/vcs.js', () => {
  it('keeps a history and remotes, command by command', () => {
    const cwd = folderWith({ 'a.txt': 'first\n' });
    const env = { VCS_AUTHOR: 'ci' };
    for (const [line, status, output] of [
      ['log', 2, 'error: there is no repository here. Run init first'],
      ['init', 0, ''],
      ['add a.txt', 0, ''],
      ['commit', 2, 'error: missing option --message'],
      ['commit -mStart', 0, ''],
      ['commit --allow-empty -m Again --author=bot', 0, ''],
      ['log --format full', 0, '2 Again (bot)\n1 Start (ci)\n'],
      ['show a.txt 1', 0, 'first\n'],
      ['remote add origin /a', 0, ''],
      ['remote set-url origin /b', 0, ''],
      ['remote -v', 0, 'origin /b\n'],
      ['remote seturl', 2, 'error: unknown command "seturl" (did you mean set-url?)'],
    ]) {
      const ended = node([fixture('vcs.js'), ...line.split(' ')], { cwd, env });
      const shown = status === 0 ? ended.stdout : ended.stderr.split('\n')[0];
      expect([ended.status, shown], line).to.deep.equal([status, output]);
    }
  });
});
