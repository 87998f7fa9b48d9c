import { expect } from 'chai';
import { fncliIn } from '../support/bin.js';
import { project } from '../support/project.js';

function warningsOf(source, files = {}) {
  const folder = project({
    'cli.js': `import fncli, { command, lazy } from 'fncli';\n${source}`,
    ...files,
  });
  const { status, stderr } = fncliIn(folder, 'check', 'cli.js');
  expect(status, stderr).to.equal(0);
  return stderr.split('\n').filter(Boolean);
}

describe('fncli check, on examples', () => {
  const warningsAbout = (examples) =>
    warningsOf(
      `function deploy(service, { replicas = 1, token, manifest, size }) { console.error('ran'); }
      const params = {
        token: { required: true, env: 'TOKEN' },
        manifest: { type: 'file' },
        size: { parse: () => console.error('parsed'), min: 1 },
      };
      fncli({ deploy: command(deploy, { params, examples: ${JSON.stringify(examples)} }) });`,
      { 'package.json': '{ "type": "module", "private": true, "bin": { "ship": "cli.js" } }' },
    );

  it('warns about each one that the program would reject', () => {
    const rows = [
      ['ship deploy api --replica 2', /unknown option.*--replica/],
      ['ship deplyo api', /unknown command.*deplyo/],
      ['$ node ./cli.js deploy api --replicas many', /"many".*--replicas/],
      ['TOKEN=t npx ship deploy', /missing argument service/],
      ['cat list | ship deploy "a b" c > log', /"c"/],
      ['# First\nship deploy a\nship deploy \\\n  b --wait', /--wait/],
      ['ship deploy $NAME --force', /--force/],
    ];
    const warnings = warningsAbout(rows.map(([example]) => example));
    expect(warnings).to.have.length(rows.length);
    for (const [index, [, cause]] of rows.entries()) {
      const [start, reason] = warnings[index].split(' would be rejected: ');
      expect(start).to.match(/^warning: deploy: the example "/);
      expect(reason).to.match(cause);
    }
  });

  it('accepts what depends on the shell or the machine, and runs no code of the author', () => {
    const examples = [
      "ship deploy 'my api' --replicas=2 # --not-an-option",
      'ship deploy api 2>&1 | grep --count ok && echo done',
      'ship deploy api < input >> log',
      'ship deploy api --manifest missing.json --size 2kB',
      'ship deploy <service> --replicas $COUNT',
      'ship deploy SERVICE [options]',
      'ship <command> --help',
      'npm install --global ship',
      "deploy('api', { replicas: 2 })",
    ];
    expect(warningsAbout(examples)).to.eql([]);
  });
});

describe('fncli check, on global options', () => {
  const unread = (source) =>
    warningsOf(source).map(
      (line) => /parameter (\S+): neither before nor a command reads/.exec(line)?.[1] ?? line,
    );

  it('warns about those that neither before nor a command reads', () => {
    const source = `fncli(
      {
        build({ region, idle }) { console.log({ region }, this.idle); },
        db: lazy(() => ({ reset({ dryRun }) { return dryRun; } })),
      },
      { before({ verbose, region, dryRun, idle, quiet, q: short }) { this.quiet = verbose || short; } },
    );`;
    expect(unread(source)).to.eql(['idle', 'quiet']);
  });

  it('follows an options object, and assumes that one which is passed on is read', () => {
    const before = (body) => `
      /** @param {{ color?: boolean, level?: number }} options */
      function before(options) { ${body} }
      fncli({ build() {} }, { before });`;
    expect(unread(before('console.log(options.color);'))).to.eql(['level']);
    expect(unread(before('this.options = options;'))).to.eql([]);
  });

  it('warns if a command would miss the default that before computes', () => {
    const warnings = warningsOf(`fncli(
      {
        lost({ token, cwd, region, none }) { console.log(token, cwd, region, none); },
        repeated({ cwd = process.cwd() }) { console.log(cwd); },
      },
      { before({ token = process.env.TOKEN, cwd = process.cwd(), region = 'eu', none = undefined }) {} },
    );`);
    expect(warnings.map((line) => line.split(': the default that before computes')[0])).to.eql([
      'warning: lost, parameter token',
      'warning: lost, parameter cwd',
    ]);
  });

  it('counts an action as reading its option', () => {
    const config = '{ before({ licence = false }) {}, params: { licence: { action() {} } } }';
    expect(unread(`fncli({ build() {} }, ${config});`)).to.eql([]);
  });
});
