import { join } from 'node:path';
import { expect } from 'chai';
import { fixture, folderWith, node } from '../support/project.js';

/** Runs a fixture as a process, expecting success or a refusal. */
function program(name, options = {}) {
  const start = (line) =>
    node([fixture(`ports/${name}`), ...line.split(' ').filter(Boolean)], options);
  return {
    output(line) {
      const { status, stdout, stderr } = start(line);
      expect({ status, stderr }).to.eql({ status: 0, stderr: '' });
      return stdout;
    },
    refusal(line) {
      const { status, stdout, stderr } = start(line);
      expect({ status, stdout }).to.eql({ status: 2, stdout: '' });
      return stderr.split('\n')[0];
    },
  };
}

describe('the test runner, after nomnom', () => {
  const { output, refusal } = program('runtests.js');

  it('takes a cluster, a negation, JSON, a hidden flag, an empty required value and a list', () => {
    const { browser } = JSON.parse(
      output('--no-debug browser -xvf --url= --viewport {"width":8} --trace a b'),
    );
    expect(browser).to.eql({
      url: '',
      engine: 'firefox',
      viewport: { width: 8 },
      exit: true,
      fast: true,
      trace: true,
      verbose: true,
      debug: false,
      suites: ['a', 'b'],
    });
  });

  it('takes repeated options, and converts through a callback', () => {
    const { sanity } = JSON.parse(output('sanity --skip a --skip b --retries 2'));
    expect(sanity).to.eql({
      outfile: 'sanity.log',
      skip: ['a', 'b'],
      retries: 2,
      verbose: false,
      debug: true,
    });
    expect(refusal('sanity --retries 9')).to.include('retries go from 0 to 5');
  });

  it('falls back when no command is named, and runs an action', () => {
    expect(JSON.parse(output('-v a.js'))).to.eql({ files: ['a.js'] });
    expect(output('browser --engines')).to.equal('firefox chromium webkit\n');
  });

  it('reports through its own printer', () => {
    expect(refusal('browser')).to.equal('[runtests] error: missing option --url');
  });

  it('gives each command its own help', () => {
    expect(output('browser -h'))
      .to.match(/^usage: runtests browser \[options\] --url=<URL> [^]*server first\.\n$/)
      .and.include('choices: firefox,')
      .and.not.include('--trace');
    expect(output('help sanity')).to.match(/^usage: runtests sanity \[-o FILE\]/);
  });
});

describe('the drawing program, after Higgs', () => {
  const { output, refusal } = program('draw.js');

  it('draws the same for -w 200 -h 200 and for -w=200 -h=200', () => {
    const svg = output('-w 200 -h 200');
    expect(svg).to.include('width="200" height="200"').and.include('rx="50"');
    expect(output('-w=200 -h=200')).to.equal(svg);
  });

  it('gives the value of a cluster to its last option, through a converter', () => {
    const svg = output('-w8 -h8 -bfc=ff8800 -r -30 -s .25');
    expect(svg).to.include('<rect').and.include('fill="rgb(255,136,0)"').and.include('rotate(-30');
  });

  it('refuses a size out of bounds', () => {
    expect(refusal('-w -2 -h 2')).to.equal(
      'error: invalid value "-2" for --width: must be from 1 to 4096',
    );
  });

  it('keeps --help, though -h is taken', () => {
    expect(output('--help')).to.match(/-h, --height=<integer>[^]*\n {6}--help/);
  });
});

describe('the calculator, after Higgs', () => {
  const { output, refusal } = program('calc.js');

  it('folds its numbers from the initial value, and takes several values after an option', () => {
    expect(output('sub 1 -2.5 -i 10')).to.equal('11.5\n');
    expect(output('add 4 --times 2 3')).to.equal('24\n');
  });

  it('needs a number', () => {
    expect(refusal('add')).to.equal('error: missing argument numbers');
  });

  it('has a version', () => {
    expect(output('--version')).to.equal('2.0.0\n');
  });
});

describe('the file lister, after nodeargs', () => {
  const cwd = folderWith({ 'a/b/1.js': '', 'a/b/2.ts': '', 'a/b/3.js': '', 'a/b/4.md': '' });
  const { output, refusal } = program('select.js', { cwd });

  it('takes each type, shortcuts and any letter case', () => {
    expect(output('--DIR a\\b --Ext js;ts -r -m 2')).to.equal(
      `${join('a/b/3.js')}\n${join('a/b/2.ts')}\n`,
    );
  });

  it('refuses a repeated option in its own words, and an empty value', () => {
    expect(refusal('-d a --dir b')).to.equal('error: Say --dir just once, please.');
    expect(refusal('--ext js;')).to.include('must not be empty');
  });

  it('shows examples in help', () => {
    expect(output('--Help')).to.include('examples:\n  select.js --dir src');
  });
});
