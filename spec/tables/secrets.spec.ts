// Plants a marker in a secret, for each kind of option, source and failure, and looks for it in the output.
import { expect } from 'chai';
import fc from 'fast-check';
import { z } from 'zod';
import { MCP, onArgument, onObject, onShared, PLACES, Program, SOURCES } from './support.js';

// No message contains two of these letters in a row, so any such pair has come from the marker.
const LETTERS = [...'QXZJ'];
const piece = fc.string({ unit: fc.constantFrom(...LETTERS), minLength: 4, maxLength: 8 });
const joint = fc.constantFrom('', ' ', '"', "'", '\\', '%', '/', ',', '=', '\n', 'é', '\u{1f511}');
const MARKERS = fc.sample(
  fc.tuple(piece, joint, piece, joint, piece).map((parts) => parts.join('')),
  { seed: Number(process.env.SEED ?? 1), numRuns: 97 },
);
let planted = 0;
const nextMarker = () => MARKERS[planted++ % MARKERS.length];

const base64 = (text) => Buffer.from(text).toString('base64');
/** The ways in which an author's message may quote a value. */
const quotations = (text) =>
  [text, JSON.stringify(text), encodeURIComponent(text), text.toLowerCase(), base64(text)].join(
    ' ',
  );

function fail(text) {
  throw new Error(`cannot use ${quotations(text)}`);
}
const complain = (path) => (value, context) =>
  context.addIssue({ code: 'custom', path, message: quotations(value.level ?? value) });

/** Details that make an option refuse every marker. */
const FAILURES = {
  ...Object.fromEntries(
    ['number', 'integer', 'bigint', 'date', 'url', 'file', 'directory'].map((type) => [
      `the type ${type}`,
      { type },
    ]),
  ),
  JSON: { type: 'json', parse: z.number() },
  'a list of numbers': { type: 'number[]' },
  'a tuple': { type: '[number,number]', separator: ',' },
  'a list with a separator': { separator: ',', parse: fail },
  choices: { choices: ['open', 'shut'] },
  'a bound': { parse: (text) => text, min: 1 },
  'a parse function that throws': { parse: fail },
  'a parse function that rejects': { parse: async (text) => fail(text) },
  'a parse function that throws a string': { parse: (text) => Promise.reject(quotations(text)) },
  'an issue of its own schema': { parse: z.string().superRefine(complain([])) },
  'a transform of its own schema': { parse: z.string().transform(fail) },
};

const SECRET = { secret: true };
const KINDS = {
  ...Object.fromEntries(
    Object.entries(PLACES).map(([name, place]) => [name, (details) => place(SECRET, details)]),
  ),
  'a member of a secret object': (details) => onObject(SECRET, details),
  'a global option that only the command calls secret': (details) =>
    onShared(details, { ...details, ...SECRET }),
};

const object = (level = z.string()) => z.object({ level, other: z.string().optional() });
const SCHEMAS = {
  'an issue with the option': object(z.string().superRefine(complain([]))),
  'an issue with the whole object': object().superRefine(complain([])),
  'an issue with another option': object().superRefine(complain(['other'])),
  'a transform that throws': object(z.string().transform(fail)),
  'a transform that makes a URL': object(z.string().transform((text) => new URL(text))),
};

function expectHidden(marker, { stdout, stderr, echoesAnswer, outcome }) {
  const output = stdout + stderr;
  expect(outcome, output).to.have.property('refused');
  expect(stderr).to.include('error');
  expect(output)
    .not.to.match(/[QXZJ]{2}/i)
    .and.not.include(base64(marker).slice(0, 8));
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
      const declaration = { parameters: 'options', schema, params: { level: SECRET } };
      const program = new Program({ reader, path: ['level'], [reader]: declaration });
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
        expect(stdout)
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
