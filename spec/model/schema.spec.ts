import { type } from 'arktype';
import { expect } from 'chai';
import { command } from 'fncli';
import { z } from 'zod';
import { helpOf, mistakeOf, refusalOf, resultOf, taking } from '../support/details.js';

const SCHEMAS = {
  Zod: z
    .object({
      port: z.int().min(1).max(65535).default(80).describe('Where to listen'),
      tier: z.enum(['free', 'paid']),
      tags: z.array(z.string()).optional(),
      dryRun: z.boolean().default(false),
      since: z.date().optional(),
      db: z.object({ host: z.string(), pool: z.number().optional() }).optional(),
      name: z
        .string()
        .transform((text) => text.toUpperCase())
        .optional(),
    })
    .refine(
      ({ tier, port }) => tier === 'paid' || port === 80,
      'only the paid tier has other ports',
    ),
  ArkType: type({
    port: type('1 <= number.integer <= 65535').describe('Where to listen').default(80),
    tier: "'free' | 'paid'",
    'tags?': 'string[]',
    dryRun: 'boolean = false',
    'since?': 'Date',
    'db?': { host: 'string', 'pool?': 'number' },
    'name?': 'string.upper',
  }).narrow(
    ({ tier, port }, context) =>
      tier === 'paid' ||
      port === 80 ||
      context.reject({ message: 'only the paid tier has other ports' }),
  ),
};

for (const [library, schema] of Object.entries(SCHEMAS)) {
  describe(`a schema of ${library} for the options`, () => {
    const tool = command(taking('file, options'), { schema });

    it("gives the function the schema's output", async () => {
      expect(await resultOf(tool, 'a --tier free')).to.eql([
        'a',
        { tier: 'free', port: 80, dryRun: false },
      ]);
      const line =
        '007 --tier paid --port 81 --tags 1 --dry-run --since 2026-01-02 --db.host h --name x';
      expect(await resultOf(tool, line)).to.eql([
        '007',
        {
          tier: 'paid',
          port: 81,
          tags: ['1'],
          dryRun: true,
          since: new Date('2026-01-02'),
          db: { host: 'h' },
          name: 'X',
        },
      ]);
    });

    for (const [line, code, message] of [
      ['a', 'missing-option', 'missing option --tier'],
      ['a --tier pain', 'invalid-value', 'did you mean paid?'],
      ['a --tier paid --port 0', 'invalid-value', '--port: must be from 1 to 65535'],
      ['a --tier paid --port 1.5', 'invalid-value', '--port: must be an integer'],
      ['a --tier paid --db.pool 1', 'missing-option', 'missing option --db.host'],
      ['a --tier free --port 81', 'invalid-value', 'only the paid tier has other ports'],
    ]) {
      it(`refuses "${line}"`, async () => {
        const error = await refusalOf(tool, line);
        expect(error.code).to.equal(code);
        expect(error.message).to.include(message);
      });
    }

    it('shows types, choices, bounds, defaults and descriptions', async () => {
      expect(await helpOf(tool))
        .to.include('--port=<integer>  Where to listen (1 to 65535, default: 80)\n')
        .and.include('--tier=<free|paid>  (required)\n')
        .and.include('--db.host=<value>  (required with any --db.*)\n')
        .and.include('  --dry-run\n');
    });

    it('takes values from variables', async () => {
      const config = { envPrefix: 'APP', env: { APP_TIER: 'free', APP_DB_HOST: 'h' } };
      expect((await resultOf(tool, 'a', config))[1]).to.deep.include({
        tier: 'free',
        db: { host: 'h' },
      });
    });
  });
}

describe('a schema', () => {
  const schema = z.object({ n: z.number().optional(), mail: z.email().optional() });

  for (const [parameters, line, args] of [
    ['', '-n 1', [{ n: 1 }]],
    ['{ n: count /* How many */ }, file', 'a --count 1', [{ n: 1 }, 'a']],
    ['{ other }', '--mail a@example.com', [{ mail: 'a@example.com' }]],
  ]) {
    it(`stands for the pattern, or else the last parameter, of (${parameters})`, async () => {
      expect(await resultOf(taking(parameters), line, { schema })).to.eql(args);
    });
  }

  it('passes over a signal at the end', async () => {
    const [options, signal] = await resultOf(taking('options, stop /* @type signal */'), '-n 1', {
      schema,
    });
    expect([options, signal.aborted]).to.eql([{ n: 1 }, false]);
  });

  it('gives global options when it stands beside before', async () => {
    const config = { schema, before: taking('options') };
    expect(await resultOf({ go: taking('{ n }') }, '-n 2 go', config)).to.eql([{ n: 2 }]);
  });

  it('gives a command that shares a global option its output', async () => {
    const shaping = z.object({
      n: z.number().default(1),
      tags: z.string().transform((text) => text.split(',')),
    });
    const config = { schema: shaping, before: taking('options') };
    expect(await resultOf({ go: taking('{ n, tags }') }, 'go --tags a,b', config)).to.eql([
      { n: 1, tags: ['a', 'b'] },
    ]);
  });

  it('names the option and the source of what it refuses', async () => {
    const error = await refusalOf(taking('o'), '', {
      schema,
      envPrefix: 'A',
      env: { A_MAIL: 'x' },
    });
    expect(error).to.include({ parameter: '--mail', source: 'A_MAIL' });
    expect(error.message).to.match(
      /^invalid value for --mail in the environment variable A_MAIL: /,
    );
  });

  it('repeats no value from a variable', async () => {
    const quoting = z
      .object({ key: z.string() })
      .superRefine(({ key }, context) => context.addIssue(`${key.slice(2)} is weak`));
    const config = { schema: quoting, envPrefix: 'A', env: { A_KEY: 'hunter2' } };
    expect((await refusalOf(taking('o'), '', config)).message).to.equal('... is weak');
  });

  it('may be asynchronous, a union, or hold itself', async () => {
    const slow = z.object({ a: z.string().refine(async (text) => text !== 'no', 'not that') });
    expect((await refusalOf(taking('o'), '-a no', { schema: slow })).message).to.include(
      'not that',
    );
    const either = z.discriminatedUnion('format', [
      z.object({ format: z.literal('text') }),
      z.object({ format: z.literal('xml'), out: z.string() }),
    ]);
    expect(await resultOf(taking('o'), '--format xml --out a', { schema: either })).to.eql([
      { format: 'xml', out: 'a' },
    ]);
    expect(
      (await refusalOf(taking('o'), '--format text --out a', { schema: either })).message,
    ).to.equal('--out cannot be used with --format=text');
    const tree = z.object({
      name: z.string(),
      size: z.tuple([z.number(), z.number()]).nullable(),
      get parent() {
        return tree.optional();
      },
    });
    expect(await resultOf(taking('o'), '--name a', { schema: tree })).to.eql([
      { name: 'a', size: null },
    ]);
    expect(await helpOf(taking('o'), '', { schema: tree })).not.to.include('parent');
  });

  for (const [wrong, why] of [
    [z.string(), 'must describe an object'],
    [{ '~standard': { validate() {} } }, 'Standard JSON Schema'],
    [
      z.object({ rows: z.array(z.object({ a: z.string() })) }),
      'parameter rows: a list of lists or objects',
    ],
  ]) {
    it(`is the author's mistake where the message says "${why}"`, async () => {
      expect(await mistakeOf(taking('o'), '', { schema: wrong })).to.include(why);
    });
  }
});

describe("a union's members", () => {
  const schema = z.discriminatedUnion('size', [
    z.object({ size: z.literal('small'), count: z.number().max(10) }),
    z.object({ size: z.literal('large'), count: z.number().min(5) }),
  ]);

  it('each have their own bounds', async () => {
    for (const options of [
      { size: 'small', count: 1 },
      { size: 'large', count: 50 },
    ]) {
      const line = `--size ${options.size} --count ${options.count}`;
      expect(await resultOf(taking('o'), line, { schema })).to.eql([options]);
    }
    for (const [line, why] of [
      ['--size small --count 11', 'at most 10'],
      ['--size large --count 4', 'at least 5'],
    ])
      expect((await refusalOf(taking('o'), line, { schema })).message).to.include(why);
  });
});

describe('a JSON Schema', () => {
  const schemaOf = (json) => ({
    '~standard': { validate: (value) => ({ value }), jsonSchema: { input: () => json } },
  });
  const object = (properties, required = []) => ({ type: 'object', properties, required });
  const [number, flag] = [{ type: 'number' }, { type: 'boolean' }];
  const either = { anyOf: [object({ a: number }, ['a']), object({ b: flag }, ['b'])] };
  const $defs = { 'x/y~z': number, first: { $ref: '#/$defs/second' }, second: number };

  for (const [what, json, line, options] of [
    ['allOf and a union', { allOf: [object({ n: number }), either] }, '-n 1 -b', { n: 1, b: true }],
    ['a union and allOf', { allOf: [either, object({ n: number })] }, '-n 1 -a 2', { n: 1, a: 2 }],
    [
      'properties beside a union',
      { ...object({ n: number }), ...either },
      '-n 1 -a 2',
      { n: 1, a: 2 },
    ],
    [
      'a property in two parts',
      { allOf: [object({ n: {} }), object({ n: number })] },
      '-n 1',
      { n: 1 },
    ],
    ['allOf on one value', object({ n: { allOf: [{ minimum: 0 }, number] } }), '-n 1', { n: 1 }],
    [
      'a union that only adds checks',
      object({ n: { ...number, anyOf: [{ minimum: 5 }, { maximum: 1 }] } }),
      '-n 1',
      { n: 1 },
    ],
    ['an escaped $ref', { ...object({ n: { $ref: '#/$defs/x~1y~0z' } }), $defs }, '-n 1', { n: 1 }],
    ['a $ref to a $ref', { ...object({ n: { $ref: '#/$defs/first' } }), $defs }, '-n 1', { n: 1 }],
    ['a $ref to itself', object({ n: { $ref: '#/properties/n' } }), '-n 1', { n: '1' }],
  ]) {
    it(`is served with ${what}`, async () => {
      expect(await resultOf(taking('o'), line, { schema: schemaOf(json) })).to.eql([options]);
    });
  }

  it("is served for Zod's intersection with a union", async () => {
    const union = z.union([z.object({ a: z.number() }), z.object({ b: z.boolean() })]);
    const schema = z.object({ n: z.number() }).and(union);
    expect(await resultOf(taking('o'), '-n 1 -a 2', { schema })).to.eql([{ n: 1, a: 2 }]);
  });
});
