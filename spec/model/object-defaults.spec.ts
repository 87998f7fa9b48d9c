import { expect } from 'chai';
import { checkReport, programOf } from '../support/program.js';
import { itCalls, rejection } from '../support/written.js';

const callOf = async (parameters, line, before = '') =>
  (await programOf(`${before}\nfunction go(${parameters}) {}`)).call(line);

describe("a nested option's default", () => {
  const DB = '{ db?: { host: string; verify: boolean; port?: number } }';
  const literal = `{ db = { host: 'l', verify: true } }: ${DB}`;

  for (const [parameters, line, db, before] of [
    [literal, '--db.host h', { host: 'h', verify: true }],
    [literal, '--no-db.verify --db.port 1', { host: 'l', verify: false, port: 1 }],
    [literal, '', undefined],
    [
      `{ db = BASE }: ${DB}`,
      '--db.host h',
      { host: 'h', verify: true, port: -1 },
      "const BASE = { host: 'l', verify: true, port: -1 };",
    ],
    [
      `{ db = { host: process.cwd(), verify: true } }: ${DB}`,
      '--db.host h',
      { host: 'h', verify: true },
    ],
    [
      "{ db = { tags: ['a'], key: null, pool: { min: 1, max: 2 } } }: { db?: D }",
      '--db.pool.max 9',
      { tags: ['a'], key: null, pool: { min: 1, max: 9 } },
      'type D = { tags: string[]; key?: string | null; pool: { min: number; max: number } };',
    ],
    [
      "{ db = { kind: 'a', n: 1 } }: { db?: { kind: 'a'; n?: number } | { kind: 'b'; n?: number } }",
      '--db.kind b',
      { kind: 'b' },
    ],
    ['{ db = false }: { db?: boolean | { a?: number; b?: number } }', '--db.a 1', { a: 1 }],
  ] as [string, string, object?, string?][]) {
    it(`of (${parameters}) completes "${line}"`, async () => {
      expect(await callOf(parameters, line, before)).to.deep.equal([db ? { db } : {}]);
    });
  }

  itCalls([
    [
      "({ db: { host, port } = { host: 'l', port: 1 } })",
      '--db.port 2',
      [{ db: { host: 'l', port: 2 } }],
    ],
  ]);

  for (const value of ['{ host: process.cwd(), verify: true }', 'load()', '{ ...load() }']) {
    it(`refuses a partial value that would lose a part of ${value}`, async () => {
      const before = 'const load = (): any => ({});';
      const error = await rejection(callOf(`{ db = ${value} }: ${DB}`, '--db.verify', before));
      expect(error).to.include({ code: 'missing-option' });
      expect(error.message).to.include('--db.host');
    });
  }

  it("is a schema's default too", async () => {
    const { call } = await programOf(
      `import { z } from 'zod';
      const db = z.object({ host: z.string(), verify: z.boolean() });
      const schema = z.object({ db: db.default({ host: 'l', verify: true }) });
      const go = command((options) => {}, { schema });`,
      { packages: ['zod'] },
    );
    expect(await call('--db.host h')).to.deep.equal([{ db: { host: 'h', verify: true } }]);
  });
});

describe('a parameter whose default nobody can enter', () => {
  const before = `import { readFileSync as read } from 'node:fs';
    function write() {}
    const realDeps = { read, write, clock: { now: () => 1 } };`;

  for (const file of ['cli.js', 'cli.ts']) {
    for (const last of ['deps = { read }', 'deps = realDeps', 'put = write', 'log = console.log']) {
      it(`is left out of (url, options, ${last}) in ${file}`, async () => {
        const { call } = await programOf(`${before} function go(url, { n = 1 }, ${last}) {}`, {
          file,
        });
        expect(await call('u --n 2')).to.deep.equal(['u', { n: 2 }]);
        expect(await rejection(call('u extra'))).to.include({ code: 'extra-argument' });
      });
    }
  }

  it('is left out when its type has only optional functions', async () => {
    const parameters = 'url: string, deps: { read?: () => void } = realDeps';
    expect(await callOf(parameters, 'u', before)).to.deep.equal(['u']);
  });

  it('is listed by `fncli check`', () => {
    const report = checkReport(`${before} function go(url, deps = realDeps) {}`, { file: 'a.js' });
    expect(report).to.include('parameter deps: left out');
  });
});

describe('a union of a list and other types', () => {
  const WATCH = '{ watch }: { watch?: boolean | string | (boolean | string)[] }';
  for (const [line, watch] of [
    ['--watch', true],
    ['--no-watch', false],
    ['--watch a --watch=b', ['a', 'b']],
  ]) {
    it(`reads ${line} as ${watch}`, async () => {
      expect(await callOf(WATCH, line)).to.deep.equal([{ watch }]);
    });
  }

  it('loses its record, and `fncli check` says so', () => {
    const source = 'function go(o: { entry?: string[] | Record<string, string> }) {}';
    expect(checkReport(source)).to.include('parameter entry: left out: the record');
  });
});
