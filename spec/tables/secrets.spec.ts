// Plants a marker in a secret, for each kind of option, source and failure, and looks for it in the output.
import { expect } from 'chai';
import { fail, FAILURES, quotations, SCHEMAS } from './secret-failures.js';
import { inSchema, KINDS, nextMarker, SECRET, tracesOf } from './secret-markers.js';
import { DIRECTORY, MCP, onArgument, onShared, PLACES, SOURCES } from './support.js';

/** The directory has a random name, which could look like part of a marker. */
const withoutDirectory = (output) => output.replaceAll(DIRECTORY, '');

function expectHidden(marker, { stdout, stderr, echoesAnswer, outcome }) {
  const output = withoutDirectory(stdout + stderr);
  expect(outcome, output).to.have.property('refused');
  expect(stderr).to.include('error');
  expect(tracesOf(marker, output), output).to.eql([]);
  expect(echoesAnswer, 'the prompt echoes').to.equal(false);
}

async function expectHiddenEverywhere(program) {
  for (const source of SOURCES) {
    for (const json of [false, true]) {
      const marker = nextMarker();
      expectHidden(marker, await program.enter(source, marker, { json }));
    }
  }
  // A client cannot set a secret, so a tool's call gets it from the environment.
  const marker = nextMarker();
  const env = { [`APP_${program.spec.path.join('_').toUpperCase()}`]: marker };
  expectHidden(marker, await program.run([], { env, input: {} }));
}

describe('no part of a secret is shown', () => {
  for (const [kind, declare] of Object.entries(KINDS)) {
    for (const [failure, details] of Object.entries(FAILURES))
      it(`for ${kind} and ${failure}`, () => expectHiddenEverywhere(declare(details)));
  }

  for (const reader of ['run', 'before']) {
    for (const [failure, schema] of Object.entries(SCHEMAS)) {
      const program = inSchema(reader, schema);
      it(`for a schema of ${reader} and ${failure}`, () => expectHiddenEverywhere(program));
    }
  }

  for (const [failure, details] of Object.entries(FAILURES)) {
    it(`for an argument and ${failure}`, async () => {
      const program = onArgument({ ...details, ...SECRET, env: 'LEVEL' });
      const marker = nextMarker();
      expectHidden(marker, await program.run([marker]));
      expectHidden(marker, await program.run([`--${marker}`]));
      expectHidden(marker, await program.run([], { env: { LEVEL: marker } }));
      expectHidden(marker, await program.run([], { answer: [marker] }));
      expectHidden(marker, await program.enter(MCP, marker));
    });
  }

  for (const [kind, declare] of Object.entries(KINDS)) {
    it(`by --print-config, for ${kind}`, async () => {
      const settings = { configFile: { paths: [], discover: true } };
      for (const details of [{}, { separator: ',' }]) {
        const program = declare(details);
        const words = ['--print-config', `${program.flag}=${nextMarker()}`];
        const { stdout } = await program.run(words, { settings });
        expect(withoutDirectory(stdout))
          .to.include(program.flag)
          .and.not.match(/[QXZJ]{2}/i);
      }
    });
  }

  it('for an action of a global option', async () => {
    const marker = nextMarker();
    const program = onShared(SECRET, { parse: fail, action() {} });
    expectHidden(marker, await program.run([`--level=${marker}`]));
  });

  it('although the same marker is shown for an option that is not secret', async () => {
    const { stderr } = await PLACES['a plain option']({ parse: fail }).run([`--level=QXZJ`]);
    expect(stderr).to.include(quotations('QXZJ'));
  });
});
