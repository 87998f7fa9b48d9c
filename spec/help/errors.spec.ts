// What follows a usage error, and how it is highlighted.
import { expect } from 'chai';
import { command, lazy } from 'fncli';
import { highlightedError } from '../../lib/help/text.js';
import { colouredOutput, refusalOf, run, taking } from '../support/details.js';

const ESCAPE = '\x1b';
const deploy = taking(`service, {
  region /* @required */, tier = 'free' /* @choices free pro */, color = true,
}`);
const stderrOf = async (...args) => (await run(...args)).stderr;

describe('a usage error', () => {
  it('is the message, the usage line and a pointer', async () => {
    expect(await stderrOf({ deploy }, 'deploy api --tier pr')).to.equal(`\
error: invalid value "pr" for --tier: must be one of free, pro (did you mean pro?)

usage: tool deploy [options] --region=<value> service
Run 'tool deploy --help' for more.
`);
  });

  it('shows only the usage line that applies, however narrow the terminal', async () => {
    const target = { default: taking('{ port = 1 }'), deploy };
    const env = { COLUMNS: '20' };
    const usages = [];
    for (const line of ['deplyo', '--prot', 'deploy --regoin']) {
      const lines = (await stderrOf(target, line, { env })).trimEnd().split('\n');
      expect(lines).to.have.length(4);
      usages.push(lines[2]);
    }
    expect(usages).to.eql([
      'usage: tool [options] command',
      'usage: tool [options]',
      'usage: tool deploy [options] --region=<value> service',
    ]);
  });

  it('is wrapped between words on a terminal', () => {
    const terminal = { columns: 30, colour: false, isTTY: true };
    expect(
      highlightedError('unknown option --regoin (did you mean --region?)', {}, terminal),
    ).to.equal('error: unknown option --regoin\n(did you mean --region?)');
  });

  it('points only to a help option that exists', async () => {
    expect(await stderrOf(taking('{ help }'), 'x')).to.include("Run 'tool -h' for more.");
    expect(await stderrOf(deploy, '--x', { help: false })).to.match(/service\n$/);
  });

  for (const line of ['', 'deploy']) {
    it(`is followed by the whole help when "${line}" is given nothing`, async () => {
      const [, help] = /^error: missing .*\n\n([^]*)/.exec(await stderrOf({ deploy }, line));
      expect(help).to.equal((await run({ deploy }, `${line} --help`)).stdout);
    });
  }

  for (const [line, start] of [
    [
      'api --tier pr',
      'invalid value ^[1;31m"pr"^[0m for --tier: must be one of free, pro (did you mean ^[1mpro^[0m?)',
    ],
    ['--regoin', 'unknown option ^[1;31m--regoin^[0m (did you mean ^[1m--region^[0m?)'],
  ]) {
    it(`highlights the word at fault and the suggestion for ${line}`, async () => {
      const text = await colouredOutput(deploy, line);
      expect(text.split('\n')[0].replaceAll(ESCAPE, '^')).to.equal(`^[1;31merror:^[0m ${start}`);
    });
  }

  it("is plain, as help is, after the program's own --no-color", async () => {
    const when = taking('{ colour /* @choices auto never */ }');
    for (const [target, line, isColoured] of [
      [deploy, '--no-color', false],
      [deploy, '--no-color --color', true],
      [when, '--colour never', false],
      [when, '--colour auto', true],
      [taking('{ noColor = false }'), '--no-color', false],
    ]) {
      for (const first of ['--bad', '-h'])
        expect((await colouredOutput(target, `${first} ${line}`)).includes(ESCAPE), line).to.equal(
          isColoured,
        );
    }
  });
});

describe('the message of a usage error', () => {
  const needy = taking('from, to, { region /* @required */, token /* @required @env TOKEN */ }');
  for (const [line, code, message] of [
    [
      '',
      'missing-argument',
      'missing arguments from, to and options --region, --token (or set TOKEN)',
    ],
    ['a --token t', 'missing-argument', 'missing argument to and option --region'],
    ['a b', 'missing-option', 'missing options --region, --token (or set TOKEN)'],
  ]) {
    it(`names every value that "${line}" lacks`, async () => {
      expect(await refusalOf(needy, line)).to.include({ code, message });
    });
  }

  const commands = {
    deploy,
    send() {},
    db: { migrate() {}, seed() {}, wipe: command(() => {}, { hidden: true }) },
    clashing: { a: command(() => {}, { aliases: 'b' }), b() {} },
    later: lazy(() => expect.fail('loaded')),
  };
  for (const [line, hint] of [
    ['migrate', ' (did you mean db migrate?)'],
    ['migarte', ' (did you mean db migrate?)'],
    ['seed', ' (did you mean db seed?)'],
    ['sedn', ' (did you mean send?)'],
    ['db deploy', ' (did you mean tool deploy?)'],
    ['wipe', ''],
  ]) {
    it(`looks for "${line}" in the other groups that are loaded`, async () => {
      const { message } = await refusalOf(commands, line);
      expect(message).to.equal(`unknown command "${line.split(' ').at(-1)}"${hint}`);
    });
  }
});
