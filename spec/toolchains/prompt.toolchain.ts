import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect } from 'chai';
import { until } from '../support/mcp.js';
import { installed } from '../support/portable.js';
import { project } from '../support/project.js';
import { tool } from '../support/runtimes.js';
import { inTerminal } from '../support/terminal.js';

const APP = `import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fncli, { command } from 'fncli';
import { prompt } from 'fncli/prompt';
writeFileSync('pid', String(process.pid));
const choices = Array.from({ length: 400 }, (_, i) => 'zone-' + i);
fncli({
  join: (
    name, // Your name
    age, // Your age @type integer
  ) => JSON.stringify([name, age]),
  pick: ({
    tier, // Which tier @choices free paid @required
    zones, // Which zones @type string[] @choices eu us asia @required
  }) => JSON.stringify([tier, zones]),
  list: (files /* Which files @type string[] @required */) => JSON.stringify(files),
  open: (file /* Which file @type file */) => JSON.stringify(file),
  pack: (files /* Which files @type path[] @required */) => JSON.stringify(files),
  zone: command((zone) => JSON.stringify(zone), { params: { zone: { choices } } }),
  zones: command((zones) => JSON.stringify(zones), { params: { zones: { choices, type: 'string[]', required: true } } }),
  key: (key /* Your key @secret */, name /* Your name */) => 'called',
  async read(name /* Your name */) {
    console.error('ready');
    for await (const chunk of process.stdin) return JSON.stringify([name, String(chunk)]);
  },
  async hangup(signal /* @type signal */) {
    try { console.error('ready'); await sleep(20_000, 0, { signal }); }
    finally { process.stdout.write('gone'); await sleep(100); writeFileSync('cleaned', ''); }
  },
  login: ({ token /* Your token @required @secret @type integer */ }) => String(token).length,
  async wait(signal /* @type signal */) {
    try { console.error('ready'); await sleep(20_000, 0, { signal }); }
    finally { await sleep(100); console.error('cleaned'); }
  },
  async deaf(signal /* @type signal */) { console.error('ready'); await sleep(20_000); },
}, { prompt, print: true, json: true });
`;
const [DOWN, CTRL_C, CTRL_D] = ['\x1b[B', '\x03', '\x04'];
const RUNTIMES = {
  'this Node.js': `'${process.execPath}'`,
  'Node.js 24': `'${tool('node')}'`,
  Bun: `'${tool('bun')}'`,
  Deno: `'${tool('deno')}' run -A`,
};

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  describe(`a terminal, under ${name}`, () => {
    let cwd;
    before(() => void (cwd = installed({ 'app.js': APP, "Ann's file": '', 'a b': '' })));
    const run = (words, steps = [], env = {}) =>
      inTerminal(`${runtime} app.js ${words}`, steps, { cwd, env });
    const send = (signal) => process.kill(Number(readFileSync(join(cwd, 'pid'), 'utf8')), signal);

    it('asks in order, again after a wrong number, and keeps the questions off stdout', async () => {
      const steps = [
        ['Your name', 'Zoë B\r'],
        ['Your age', 'ten\r'],
        ['Your age\r\n│  _', '10\r'],
      ];
      const { screen, ...ended } = await run('join > out', steps);
      expect(screen).to.include('error: invalid value "ten" for age: must be');
      expect(ended).to.eql({ status: 0, restored: true });
      expect(readFileSync(join(cwd, 'out'), 'utf8')).to.equal('["Zoë B",10]\n');
    });

    it('leaves stdin readable for the command', async () => {
      const steps = [
        ['Your name', 'Ann\r'],
        ['ready', 'more\r'],
      ];
      expect((await run('read', steps)).screen).to.include('["Ann","more\\n"]');
    });

    it('takes pasted lines as one answer each, and not an empty one', async () => {
      expect((await run('join', [['Your name', '\nAnn\n7\n']])).screen).to.include('["Ann",7]');
    });

    for (const [what, words, question, keys] of [
      ['left over', 'join Ann', 'Your age', '7\rsecond\rthird\r'],
      ['left over from a long paste', 'join Ann', 'Your age', `7\r${'more\r'.repeat(2000)}`],
      ['part of a secret', 'key', 'Your key', 'first\rsecond\r'],
    ]) {
      it(`refuses pasted lines that are ${what}`, async () => {
        const { screen, ...ended } = await run(words, [[question, keys]]);
        expect(screen)
          .to.include('an answer must be one line')
          .and.not.match(/second|more\n|Ann",/);
        expect(ended).to.eql({ status: 2, restored: true });
      });
    }

    for (const [words, dropped, result] of [
      ['open', "'Ann'\\''s file' ", "Ann's file"],
      ['open', '"a b"', 'a b'],
      ['open', "Ann's file", "Ann's file"],
      ['pack', "Ann\\'s\\ file a\\ b ", ["Ann's file", 'a b']],
    ]) {
      it(`takes the dropped ${dropped}`, async () => {
        const { screen } = await run(words, [['Which file', `${dropped}\r`]]);
        expect(screen.endsWith(`${JSON.stringify(result)}\n`), screen).to.equal(true);
      });
    }

    it('filters 400 choices by typing', async () => {
      const one = await run('zone', [
        ['zone-1', 'x\r'],
        ['Change the search', '\x7f387\r'],
      ]);
      expect(one.screen).to.include('"zone-387"');
      const several = await run('zones', [['zone-1', '387\t\x7f\x7f\x7f290\t\r']]);
      expect(several.screen).to.include('["zone-387","zone-290"]');
    });

    for (const [words, question] of [
      ['join', 'Your name'],
      ['wait', 'ready'],
    ]) {
      it(`stops a bash loop at Ctrl-C in ${words}`, async () => {
        const loop = `bash -c "for i in 1 2; do ${runtime} app.js ${words}; echo went on; done"`;
        const { screen, ...ended } = await inTerminal(loop, [[question, CTRL_C]], { cwd });
        expect(screen).not.to.include('went on');
        expect(ended).to.eql({ status: 130, restored: true });
      });
    }

    it('cleans up when the terminal is closed', async () => {
      rmSync(join(cwd, 'cleaned'), { force: true });
      await run('hangup', [['ready', (terminal) => terminal.kill('SIGKILL')]]);
      await until(() => existsSync(join(cwd, 'cleaned')));
    });

    it('offers a choice, and several for a list', async () => {
      const { screen } = await run('pick', [
        ['paid', `${DOWN}\r`],
        ['asia', ` ${DOWN}${DOWN} \r`],
      ]);
      expect(screen).to.include('["paid",["eu","asia"]]');
    });

    it('takes the words of a list', async () => {
      expect((await run('list', [['Which files', 'a "b c"\r']])).screen).to.include('["a","b c"]');
    });

    it('never shows a secret, right or wrong', async () => {
      const { screen, status } = await run('login', [
        ['Your token', 'hunter\r'],
        ['Your token\r\n│  _', '90210\r'],
      ]);
      expect(screen)
        .to.include('invalid value for --token')
        .and.match(/\b5\n$/)
        .and.not.match(/hunt|902/);
      expect(status).to.equal(0);
    });

    for (const [what, keys, status] of [
      ['Ctrl-C', `An${CTRL_C}`, 130],
      ['SIGTERM', () => send('SIGTERM'), 143],
      ['SIGHUP', () => send('SIGHUP'), 129],
      ['Escape', '\x1b', 130],
    ]) {
      it(`exits ${status} on ${what}, with the terminal restored`, async () => {
        const { screen, ...ended } = await run('join', [['Your name', keys]]);
        expect(screen).not.to.include('error');
        expect(ended).to.eql({ status, restored: true });
      });
    }

    for (const [words, question, error] of [
      ['join', 'Your name', 'missing arguments name, age'],
      ['pick', 'paid', 'missing options --tier, --zones'],
    ]) {
      it(`gives the usual error when the input of ${words} ends`, async () => {
        const { screen, ...ended } = await run(words, [[question, CTRL_D]]);
        expect(screen).to.include(`error: ${error}`);
        expect(ended).to.eql({ status: 2, restored: true });
      });
    }

    for (const [words, env] of [
      ['join < /dev/null'],
      ['join --no-input'],
      ['join --json'],
      ['join', { CI: '1' }],
      ['join --loud'],
    ]) {
      it(`asks nothing for ${words}${env ? ' under CI' : ''}`, async () => {
        const { screen, status } = await run(words, [], env);
        expect(screen).to.match(/^(?:error: |\{"error")/);
        expect(status).to.equal(2);
      });
    }

    it('takes a Ctrl-C that arrives twice at once, as under npm, for one', async () => {
      const twice = () => [send('SIGINT'), setTimeout(send, 3, 'SIGINT')];
      expect(await run('wait', [['ready', twice]])).to.include({
        screen: 'ready\ncleaned\n',
        status: 130,
      });
    });

    it('says how to end a command that ignores Ctrl-C', async () => {
      const { status } = await run('deaf', [
        ['ready', CTRL_C],
        ['Press Ctrl-C again', CTRL_C],
      ]);
      expect(status).to.equal(130);
    });
  });
}

describe('prompts', () => {
  for (const format of ['esm', 'cjs'] as const) {
    it(`work in a bundle of format ${format}`, async () => {
      const cwd = project({ 'app.js': APP });
      const outfile = join(project(), `app.${format === 'esm' ? 'mjs' : 'cjs'}`);
      buildSync({
        entryPoints: [join(cwd, 'app.js')],
        bundle: true,
        platform: 'node',
        format,
        sourcemap: true,
        outfile,
      });
      const { screen } = await inTerminal(
        `'${process.execPath}' '${outfile}' join Ann`,
        [['Your age', '7\r']],
        { cwd },
      );
      expect(screen).to.include('["Ann",7]');
    });
  }

  it('are not tried under Deno with only some variables allowed', async () => {
    const line = `'${tool('deno')}' run --allow-read --allow-write --allow-env=CI,TERM app.js join`;
    const { screen, status } = await inTerminal(line, [], { cwd: project({ 'app.js': APP }) });
    expect([screen.split('\n')[0], status]).to.eql(['error: missing arguments name, age', 2]);
  });

  it('are never shown by parse or invoke', async () => {
    const cwd = project({
      'app.js': `import { parse } from 'fncli';
        import { prompt } from 'fncli/prompt';
        import { invoke } from 'fncli/testing';
        const greet = (name) => name;
        const { code } = await parse(greet, [], { prompt }).catch((error) => error);
        console.log(code + (await invoke(greet, [], { prompt })).exitCode);`,
    });
    expect((await inTerminal(`'${process.execPath}' app.js`, [], { cwd })).screen).to.equal(
      'missing-argument2\n',
    );
  });

  it('work from require', async () => {
    const cwd = project({
      'app.cjs':
        "require('fncli')((word) => word + '!', { ...require('fncli/prompt'), print: true });",
    });
    const { screen } = await inTerminal(`'${process.execPath}' app.cjs`, [['word', 'hi\r']], {
      cwd,
    });
    expect(screen).to.include('hi!');
  });

  it('give the usual error when the input has ended before the question', async () => {
    const cwd = project({ 'app.js': APP });
    const line = `echo go; sleep 0.2; '${process.execPath}' app.js join`;
    const { screen, status } = await inTerminal(line, [['go', CTRL_D]], { cwd });
    expect([screen.includes('missing arguments name'), status]).to.eql([true, 2]);
  });
});
