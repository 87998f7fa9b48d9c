import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { type } from 'arktype';
import { expect } from 'chai';
import { z } from 'zod';
import { refusalOf, taking } from '../support/details.js';
import { folderWith, node, project } from '../support/project.js';

describe('a secret in a word that is out of its place', () => {
  const options = '{ out, t: token /* @secret */ }';
  for (const [parameters, line] of [
    [options, 'go --out --token=hunter2'],
    [options, 'go --out -thunter2'],
    [options, '-- go --token=hunter2'],
    [`n = 1, ${options}`, 'go -- --token=hunter2'],
    [options, 'go --tokenhunter2'],
    [options, 'go --token:hunter2'],
    [options, 'go -Thunter2'],
    [options, 'go \u2013thunter2'],
    ['{ n = 1, token /* @secret */ }', 'go -n=--token=hunter2'],
    ['{ pin /* @secret */ }', 'go --pin hunter2'],
    ['password /* @secret */', 'go -hunter2'],
    ['password /* @secret */', 'go --hunter2'],
  ]) {
    it(`is not repeated for "${line}"`, async () => {
      const config = { before: taking('{ pin = 0 }') };
      const { message } = await refusalOf({ go: taking(parameters) }, line, config);
      expect(message).not.to.match(/hu|nter/);
    });
  }

  it('is not repeated as an unknown command', async () => {
    const config = { before: taking('{ token /* @secret */ }') };
    for (const target of [{ go() {} }, { go() {}, default() {} }]) {
      const { message } = await refusalOf(target, '--token my hunter2 go', config);
      expect(message).to.equal('unknown command');
    }
  });

  it('leaves only the letter of an option that comes before its command', async () => {
    const commands = { login: taking('{ p /* @secret */ }') };
    for (const target of [commands, { ...commands, default: taking('') }]) {
      const { message } = await refusalOf(target, '-phunter2 login');
      expect(message).to.match(/^unknown option -p(?: \(|$)/);
    }
  });
});

describe('a schema with a secret option', () => {
  const params = { url: { secret: true } };
  const schema = z.object({
    url: z.string().transform((text) => new URL(text)),
    user: z.string().min(3, 'is too short').optional(),
  });

  it('reports a transform that throws as a usage error, and keeps the cause readable', async () => {
    const error = await refusalOf(taking('o'), '--url hunter2', { schema, params });
    expect(inspect(error)).not.to.include('hunter2');
    expect(error.cause.code).to.equal('ERR_INVALID_URL');
  });

  it('still explains what is wrong with another option', async () => {
    const line = '--url https://hunter2/ --user a';
    const { message } = await refusalOf(taking('o'), line, { schema, params });
    expect(message).to.equal('invalid value for --user: is too short');
  });

  it('shows the reason when nothing is secret', async () => {
    expect((await refusalOf(taking('o'), '--url x', { schema })).message).to.equal('Invalid URL');
  });
});

describe('a schema that sees a secret and reports on another option', () => {
  const WITHHELD = 'the reason is not shown, because it could reveal a secret';
  const fields = z.object({ token: z.string(), user: z.string().optional() });
  const reporting = (issueFor, object = fields) =>
    object.superRefine(({ token }, context) => context.addIssue(issueFor(btoa(token))));
  const messageFor = async (schema, line = '--token hunter2 --user ann', key = 'token') =>
    (await refusalOf(taking('o'), line, { schema, params: { [key]: { secret: true } } })).message;

  for (const [name, schema] of Object.entries({
    'a custom issue': reporting((message) => ({ code: 'custom', path: ['user'], message })),
    "an issue with one of Zod's codes": reporting((message) => ({
      code: 'too_big',
      path: ['user'],
      message,
    })),
    'a secret that is also the default': reporting(
      (message) => ({ code: 'custom', path: ['user'], message }),
      fields.extend({ token: z.string().default('hunter2') }),
    ),
    'a predicate of ArkType': type({ token: 'string', user: 'string' }).narrow(
      ({ token }, context) => context.reject({ path: ['user'], message: btoa(token) }),
    ),
  })) {
    it(`has its message withheld for ${name}`, async () => {
      expect(await messageFor(schema)).to.equal(`invalid value for --user: ${WITHHELD}`);
    });
  }

  it('has a path withheld that names no option', async () => {
    const schema = reporting((text) => ({ code: 'custom', path: [text], message: 'is taken' }));
    expect(await messageFor(schema)).to.equal(`invalid options: ${WITHHELD}`);
  });

  it('keeps the messages that do not depend on the secret, even within its object', async () => {
    const user = z.string().refine((name) => name !== 'ann', 'is taken');
    const schema = z.object({ db: z.object({ token: z.string().regex(/^t/), user }) });
    expect(await messageFor(schema, '--db.token hunter2 --db.user ann', 'db.token')).to.equal(
      `invalid value for --db.token: ${WITHHELD}; invalid value for --db.user: is taken`,
    );
  });

  it("keeps ArkType's own message about that option", async () => {
    const schema = type({ token: 'string', user: 'string.email' });
    expect(await messageFor(schema)).to.include('--user: must be an email address');
  });

  it('keeps its message if the secret was not given', async () => {
    const schema = fields.partial().refine(() => false, { path: ['user'], message: 'is taken' });
    expect(await messageFor(schema, '--user ann')).to.equal('invalid value for --user: is taken');
  });
});

describe('a secret that a program has been given', () => {
  it('is in neither its output nor its cache, whatever the source', () => {
    const folder = project({
      'app.mjs': `import fncli from 'fncli';
        fncli(({ token = process.env.FALLBACK /* @secret */ }) => console.log(token.length), {
          envPrefix: 'APP',
          configFile: { paths: 'app.json', discover: true },
        });`,
      'app.json': '{ "token": "hunter2-file" }',
    });
    const cache = folderWith({});
    for (const [words, env, length] of [
      [['--token=hunter2'], {}, 7],
      [[], { APP_TOKEN: 'hunter2-env' }, 11],
      [[], { FALLBACK: 'hunter2-default' }, 15],
      [[], {}, 12],
    ]) {
      const runWith = (...more) =>
        node(['app.mjs', ...words, ...more], {
          cwd: folder,
          env: { ...env, XDG_CACHE_HOME: cache },
        });
      expect(runWith()).to.eql({ status: 0, stdout: `${length}\n`, stderr: '' });
      expect(runWith('--print-config').stdout).to.include('--token').and.not.include('hunter2');
    }
    const files = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    const stored = files.map((file) => readFileSync(join(file.parentPath, file.name))).join();
    expect(stored).to.include('FALLBACK').and.not.include('hunter2');
  });
});
