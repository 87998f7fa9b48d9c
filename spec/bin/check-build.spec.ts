import { expect } from 'chai';
import { fncliIn } from '../support/bin.js';
import { project } from '../support/project.js';

const SOURCE = `import fncli, { lazy } from 'fncli';
/** Deploy a service */
function deploy(
  service, // @complete file
  {
    tier, // @choices free pro
    replicas, // @type integer
  },
) { console.log('ran', service, tier, replicas); }
fncli({ deploy, db: lazy(() => ({ reset(name) {} })) }, {
  before({
    region, // @env REGION
  }) { console.log(region); },
});`;

// Builders such as swc, rslib and bunchee keep doc comments, and drop the others.
const withoutLineComments = SOURCE.replace(/ \/\/.*/g, '');

const FILES = {
  'cli.js': SOURCE,
  'same.js': SOURCE,
  'lossy.js': withoutLineComments,
  'stale.js': SOURCE.replace('reset(name)', 'drop(name)').replace('tier, //', 'plan, //'),
  'broken.js': SOURCE.replace('@type integer', '@min 3 @max 1 @type integer'),
  'typed.ts': "import fncli from 'fncli/typed';\nvoid fncli((port: number) => {});",
  'untyped.js': "import fncli from 'fncli';\nvoid fncli((port) => {});",
  'doubtful.js': "import fncli from 'fncli';\nfncli((port = pick()) => {});",
  'quits.js': "import fncli from 'fncli';\nprocess.kill(process.pid, 'SIGKILL');\nfncli(() => {});",
};

describe('fncli check SOURCE BUILT', () => {
  let folder;
  before(() => void (folder = project(FILES, ['tsx'])));
  const check = (...words) => fncliIn(folder, 'check', ...words);
  const lines = (text) => text.trim().split('\n');

  it('passes a build that has the same interface', () => {
    const stdout = 'same.js: 2 commands, 0 errors, 0 warnings, 0 differences\n';
    expect(check('cli.js', 'same.js', '--strict')).to.eql({ status: 0, stdout, stderr: '' });
  });

  it('fails a build that lost its tags, which passes by itself', () => {
    expect(check('lossy.js', '--strict').status).to.equal(0);
    const { status, stderr } = check('cli.js', 'lossy.js');
    expect(status).to.equal(1);
    expect(lines(stderr)).to.eql([
      'difference: the program, option --region: env is "REGION" in cli.js, and not set in lossy.js',
      'difference: deploy, argument 1: complete is "file" in cli.js, and not set in lossy.js',
      'difference: deploy, option --tier: choices is ["free","pro"] in cli.js, and not set in lossy.js',
      'difference: deploy, option --replicas: type is "integer" in cli.js, and "string" in lossy.js',
    ]);
  });

  it('names a command or an option that only one of them has', () => {
    expect(lines(check('cli.js', 'stale.js').stderr)).to.have.members([
      'difference: deploy, option --tier: it is only in cli.js',
      'difference: deploy, option --plan: it is only in stale.js',
      'difference: db reset: it is only in cli.js',
      'difference: db drop: it is only in stale.js',
    ]);
  });

  it('fails a build that lost its annotations', () => {
    const { status, stderr } = check('typed.ts', 'untyped.js');
    expect(status).to.equal(1);
    expect(stderr).to.include(
      'argument 1: type is "number" in typed.ts, and "string" in untyped.js',
    );
  });

  it('says which file has an error, and does not compare them then', () => {
    for (const files of [
      ['cli.js', 'broken.js'],
      ['broken.js', 'cli.js'],
    ]) {
      const { status, stdout, stderr } = check(...files);
      expect(status).to.equal(1);
      expect(stderr).to.match(/^error: broken\.js: deploy, parameter replicas: .*\n$/);
      expect(stdout).to.not.include('difference');
    }
  });

  it('exits 1 with one line if either cannot be loaded', () => {
    const failure = { status: 1, stdout: '', stderr: 'error: there is no file gone.js\n' };
    expect(check('gone.js', 'cli.js')).to.eql(failure);
    expect(check('cli.js', 'gone.js')).to.eql(failure);
    const stderr = 'error: quits.js ended the process as it loaded\n';
    expect(check('quits.js', 'cli.js')).to.eql({ ...failure, stderr });
  });

  it('fails on a warning only with --strict', () => {
    expect(check('doubtful.js').status).to.equal(0);
    expect(check('doubtful.js', '--strict').status).to.equal(1);
    const { status, stderr } = check('--strict', 'doubtful.js', 'untyped.js');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^warning: doubtful\.js, parameter port/);
  });
});
