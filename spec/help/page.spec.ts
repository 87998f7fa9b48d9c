// What a page of help contains.
import { expect } from 'chai';
import { command, lazy } from 'fncli';
import { colouredOutput, helpOf, refusalOf, run, taking } from '../support/details.js';

const ESCAPE = '\x1b';
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const printed = async (target, line, config = {}) => {
  const { exitCode, stdout, stderr } = await run(target, line, config);
  expect({ exitCode, stderr }).to.eql({ exitCode: 0, stderr: '' });
  return stdout;
};

const deploy = command(
  taking(`// Deploy a service to a region
  service, // Service to deploy
  {
    r: region, // Region to deploy to @required
    tier = 'free', // Pricing tier @choices free pro team
    replicas = 1, // Number of copies @type integer @min 1 @max 20
    token, // API token @env SHIP_TOKEN
    wait = true, // Wait until it is healthy
  }`),
  { examples: 'ship deploy api --region eu --replicas 3' },
);

describe('a page of help', () => {
  it('has one description column, with long options lined up', async () => {
    expect(await printed({ deploy }, 'deploy --help', { name: 'ship' })).to.equal(`\
usage: ship deploy [options] --region=<value> service

Deploy a service to a region

args:
  service                     Service to deploy

options:
  -r, --region=<value>        Region to deploy to (required)
      --tier=<free|pro|team>  Pricing tier (default: free)
      --replicas=<integer>    Number of copies (1 to 20, default: 1)
      --token=<value>         API token (env: SHIP_TOKEN)
      --[no-]wait             Wait until it is healthy (default: on)
  -h, --help                  Show this help

examples:
  ship deploy api --region eu --replicas 3
`);
  });

  it('styles what is typed, placeholders, notes and required differently', async () => {
    const text = await colouredOutput(deploy, '--help');
    expect(text.replaceAll(ESCAPE, '^')).to.include(
      '^[1m-r, --region^[0m^[35m=<value>^[0m        Region to deploy to ^[2m(^[0m^[1;31mrequired^[0m^[2m)^[0m',
    );
  });

  for (const [parameters, ...parts] of [
    ['{ color = true /* Use colour */ }', '--[no-]color  Use colour (default: on)\n'],
    ['{ c: cache = true }', '-c, --[no-]cache  (default: on)\n'],
    ['{ tag = [] /* @choices a b */ }', '--tag=<a|b>  (repeatable)\n'],
    [
      '{ size /* @choices small medium large enormous */ }',
      '(choices: small, medium, large, enormous)',
    ],
    ['{ a /* @choices <b> c */ }', '-a=<value>  (choices: <b>, c)'],
    ['{ aa /* @group Network */ }', 'Network:\n  --aa=<value>\n\noptions:\n  -h, --help'],
    [
      '{ aa /* @group Network */, bb }',
      'options:\n  --bb=<value>\n\nNetwork:',
      'other options:\n  -h',
    ],
  ]) {
    it(`shows ${parameters}`, async () => {
      const text = await helpOf(taking(parameters));
      for (const part of parts) expect(text).to.include(part);
    });
  }

  it('never breaks a line inside a note', async () => {
    for (let columns = 40; columns <= 80; columns++) {
      const text = await printed(deploy, '--help', { env: { COLUMNS: String(columns) } });
      for (const note of ['1 to 20', 'default: 1', 'default: free', 'env: SHIP_TOKEN'])
        expect(text, `${columns} columns`).to.include(note);
    }
  });

  it('explains envPrefix once, and still names an environment variable that differs', async () => {
    const tool = taking('{ port = 1, dryRun = false, token /* @env TOKEN */ }');
    const text = await helpOf(tool, '', { envPrefix: 'APP' });
    expect(text.match(/APP_.*/g)).to.eql(['APP_DRY_RUN sets --dry-run.']);
    expect(text).to.include('(env: TOKEN)');
    expect(await printed(tool, '--help=port', { envPrefix: 'APP' })).to.include('env: APP_PORT');
  });

  it("lists each command's arguments when they fit, and a command with a mistake without them", async () => {
    const commands = {
      add: taking('name, files = []'),
      copy: taking('sourceDirectory, destinationDirectory'),
      broken: taking('n /* @type whole */'),
    };
    expect(await helpOf(commands)).to.include('  add name [files...]\n  copy ...\n  broken\n');
  });

  it('mentions completion only at the top of a program with commands', async () => {
    expect(await helpOf({ db: { deploy } })).to.include("Run 'tool --completion install'");
    expect(await helpOf({ db: { deploy } }, 'db')).not.to.include('--completion');
    expect(await helpOf(deploy)).not.to.include('--completion');
  });

  it('indents the lines of a code fence and drops its markers', async () => {
    const description = 'Use it so:\n```sh\ntool a\n```\nThat is all';
    const text = await printed(deploy, '--help', { description });
    expect(text).to.include('Use it so:\n  tool a\nThat is all\n');
  });

  it('breaks a long example so that it can still be pasted', async () => {
    const examples = [`tool ${'word '.repeat(8)}end`, `tool '${'word '.repeat(8)}end'`];
    const text = await printed(deploy, '--help', { examples, env: { COLUMNS: '40' } });
    expect(text).to.include(`  tool${' word'.repeat(6)} \\\n    word word end\n`);
    expect(text).to.include(`word\n    word word end'\n`);
  });
});

describe('a long page of help', () => {
  const options = many(
    60,
    (n) => `option${n} /* First, e.g. This. Second sentence of number ${n}. */`,
  );
  const long = taking(
    `{ ${options}, db: { host /* Where */, user /* Who @required */, pool: { size = 4 } = {} } }`,
  );

  it('shows first sentences, folds an object into one row, and says so', async () => {
    const text = await printed(long, '--help');
    expect(text).to.match(/--option59=<value> +First, e\.g\. This\.\n +--db\.\* +\(3 options\)\n/);
    expect(text)
      .to.include('Who (required)')
      .and.not.match(/Second|db\.host/);
    expect(text).to.match(/This page is shortened.*--help=NAME.*--help=all/);
  });

  it('leaves out a deprecated option, and a description that is only a link', async () => {
    const tool = taking(
      `{ ${options}, old /* @deprecated */, site /* See: https://a.example/b */ }`,
    );
    expect(await printed(tool, '--help'))
      .to.include('--site=<value>\n')
      .and.not.include('--old');
    expect(await printed(tool, '--help=all'))
      .to.include('a.example')
      .and.include('--old');
  });

  it('is left whole when it is not too long', async () => {
    const text = await printed(taking(`{ ${options.slice(0, 20)} }`), '--help');
    expect(text).to.include('Second sentence').and.not.include('shortened');
  });

  it('shows one option in full, by any spelling', async () => {
    for (const name of ['region', '--region', 'r', '-r']) {
      expect(await printed(deploy, `--help=${name}`)).to.equal(
        'options:\n  -r, --region=<value>  Region to deploy to (required)\n',
      );
    }
    expect(await printed(long, '--help=option7')).to.match(/sentence\s+of\s+number\s+7\.\n$/);
    expect(await printed(deploy, '-h=service')).to.include('Service to deploy');
  });

  it("shows an object's members in full", async () => {
    for (const name of ['db', '--db.*']) {
      const terms = (await printed(long, `--help=${name}`)).match(/--[\w.]+/g);
      expect(terms).to.eql(['--db.host', '--db.user', '--db.pool.size']);
    }
  });

  it('shows everything for every visible command below, lazy ones too', async () => {
    const hidden = lazy(() => expect.fail('loaded'), { hidden: true });
    const commands = { other: deploy, group: { hidden, long: lazy(async () => long), deploy } };
    const text = await printed(commands, 'group --help=all');
    expect(text.match(/^usage: [a-z ]+/gm)).to.eql(
      ['', 'long ', 'deploy '].map((name) => `usage: tool group ${name}`),
    );
    expect(text).to.include('--db.pool.size').and.include('Second').and.not.include('shortened');
  });

  it('shows the other commands when one has a mistake', async () => {
    const text = await printed({ broken: taking('n /* @type whole */'), deploy }, '--help=all');
    expect(text).to.match(/\nerror: broken, .*whole.*\n\n\nusage: tool deploy /);
  });

  it('refuses a name that is not an option, and a hidden one', async () => {
    const { exitCode, stderr } = await run(deploy, '--help=regoin');
    expect([exitCode, stderr]).to.match(/^2,error: .*"regoin".*did you mean region/);
    expect((await run(taking('{ aa /* @hidden */ }'), '--help=aa')).exitCode).to.equal(2);
  });
});

describe('a long list of choices', () => {
  const choices = many(400, (n) => `zone-${n}`);
  const tool = command(taking('{ zone }'), { params: { zone: { choices } } });

  it('is cut in help, with a count, and is whole on request', async () => {
    expect(await helpOf(tool))
      .to.include('zone-9 and 390 more)')
      .and.include('--help=NAME');
    expect((await printed(tool, '--help=zone')).match(/zone-\d+/g)).to.eql(choices);
  });

  it('is cut in an error', async () => {
    const { message } = await refusalOf(tool, '--zone zone399');
    expect(message).to.match(/zone-9 and 390 more \(did you mean zone-399\?\)$/);
  });
});
