import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { fncliIn } from '../support/bin.js';
import { folderWith, root } from '../support/project.js';

/** The files of an installed package. Each has the shape of a well-known one. */
const installed = (name, code, types, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, ...manifest }),
  [`node_modules/${name}/index.js`]: code,
  ...(types && { [`node_modules/${name}/index.d.ts`]: types }),
});
const ECHO = 'function () { return JSON.stringify([].slice.call(arguments)); }';

const FILES = {
  'dates.mjs':
    '/** @alias formatDate */\nexport function format() {}\nexport { format as formatDate };',
  ...installed(
    'render',
    `exports.parse = ${ECHO}; exports.patch = ${ECHO}; exports.span = ${ECHO};`,
    `interface Options { async?: boolean; breaks?: boolean }
    export function parse(text: string, options: Options & { async: true }): Promise<string>;
    export function parse(text: string, options?: Options): string;
    export function patch(name: string, options: { callback(): void }): undefined;
    export function patch(name: string, options: { timeout: number }): string | undefined;
    export function patch(name: string, options?: { context?: number }): string;
    export function span(milliseconds: number): string;
    export function span(text: \`\${number}d\`): number;`,
  ),
  ...installed(
    'finder',
    `module.exports = ${ECHO}; module.exports.sync = ${ECHO};`,
    `type Selector = { objectMode: true } | { stats: true };
    declare function finder(pattern: string, options: { deep?: number } & Selector): object[];
    declare function finder(pattern: string, options?: { deep?: number }): string[];
    declare namespace finder { function sync(pattern: string, limit?: number): string[]; }
    export = finder;`,
  ),
  ...installed(
    'toolkit',
    `function toolkit(value) { return 'wrapped ' + value; }
    toolkit.prototype.value = function () {};
    toolkit.dash = '-';
    toolkit.kebabCase = function (text) { return text.toLowerCase().replace(' ', this.dash); };
    toolkit.apply = function (text) { return this(text); };
    Object.defineProperty(toolkit, 'removed', { get() { throw new Error('removed'); } });
    module.exports = toolkit;`,
  ),
  ...installed(
    'paint',
    `const paint = (text) => text;
    const red = { get: () => (text) => '<red>' + text };
    Object.setPrototypeOf(paint, Object.create(Function.prototype, { red }));
    export default paint;
    export function level() { return 1; }`,
    undefined,
    { type: 'module' },
  ),
  ...installed(
    'lone',
    'module.exports = (text) => text + "!"; module.exports.lone = module.exports;',
  ),
  ...installed(
    'describe',
    `function Descriptor(text) { this.text = text; }
    Descriptor.prototype.describe = function () { return 'every ' + this.text; };
    Descriptor.toString = function () { return new this(arguments[0] + 1).describe(); };
    Object.defineProperty(exports, '__esModule', { value: true });
    exports.default = Descriptor;
    exports.toString = Descriptor.toString;`,
    `declare class Descriptor { static toString(minutes: number): string; toString(): string }
    export default Descriptor;
    export declare let toString: typeof Descriptor.toString;`,
  ),
  ...installed(
    'streams',
    `function Gzip() { if (!(this instanceof Gzip)) return new Gzip(); }
    Gzip.prototype.write = function () {};
    function Point(x) { this.x = x; }
    module.exports = { Gzip, Point, gzip: (text) => 'packed ' + text };`,
  ),
  ...installed(
    'factories',
    `const add = (a = 0, b = 0) => a + b;
    const Parts = { add };
    const parts = { add, Parts };
    module.exports = { add, Parts, parts, allParts: { ...parts }, more: { add, zero: () => 0 } };`,
  ),
  ...installed(
    'keys',
    `for (const name of ['omit', 'drop', 'get', 'put', 'first', 'sort']) exports[name] = ${ECHO};`,
    `type Fields = Record<string, string>;
    export function omit<T extends Fields, K extends keyof T>(keys: readonly K[], object: T): T;
    export function drop<T extends Fields, K extends keyof T>(object: T, ...keys: K[]): T;
    export function get<T extends Fields>(key: keyof T, object: T): string;
    export function put<T extends string[]>(value: T[number], list: T): void;
    export function first<T extends { a: 1 }>(key: keyof T): string;
    export function sort<T>(list: T[], by?: (key: keyof T) => number): T[];`,
  ),
  ...installed('point', 'module.exports = function Point(x) { this.x = x; };'),
  ...installed('shape', 'module.exports = class { static area(side) { return side * side; } };'),
  ...installed(
    'server',
    'module.exports = function (handler) {}; module.exports.port = () => 80;',
    `declare function server(handler: () => void): void;
    declare namespace server { function port(): number; }
    export = server;`,
  ),
  ...installed(
    'dates',
    'export function format(text) { return "on " + text; }\nexport { format as formatDate };',
    `/**\n * Format a date\n * @alias formatDate\n */
    export declare function format(text: string): string;
    export { format as formatDate };`,
    { type: 'module' },
  ),
};

describe('fncli run, on installed modules', () => {
  let folder;
  before(() => {
    folder = folderWith(FILES);
    const types = 'node_modules/@types/node';
    cpSync(join(root, types), join(folder, types), { recursive: true });
  });
  const run = (...words) => fncliIn(folder, 'run', ...words);
  const commandsOf = (name) =>
    /\ncommands:\n([^]*?)\n\n/.exec(run(name, '--help').stdout)[1].match(/(?<=^ {2})[\w-]+/gm);

  const PRINTS = {
    'needs no option that only selects an overload': [
      [['render', 'parse', '# hi'], '["# hi",{}]'],
      [['render', 'patch', 'f'], '["f",{}]'],
      [['finder', '*.json'], '["*.json",{}]'],
    ],
    'uses the first overload that accepts the command line': [
      [['render', 'patch', 'f', '--timeout', '5'], '["f",{"timeout":5}]'],
      [['render', 'patch', 'f', '--context', '1'], '["f",{"context":1}]'],
      [['render', 'span', '2'], '[2]'],
      [['render', 'span', '2d'], '["2d"]'],
    ],
    "runs a function's properties as commands, and the function by default": [
      [['toolkit', 'kebabCase', 'Foo Bar'], 'foo-bar'],
      [['toolkit', 'apply', 'x'], 'wrapped x'],
      [['toolkit', 'other'], 'wrapped other'],
      [['toolkit', '--', 'kebabCase'], 'wrapped kebabCase'],
      [['finder', 'sync', 'a', '2'], '["a",2]'],
      [['paint', 'red', 'x'], '<red>x'],
      [['lone', 'lone'], 'lone!'],
    ],
    "runs a constructor's static methods": [
      [['describe', 'toString', '4'], 'every 5'],
      [['shape', 'area', '3'], '9'],
    ],
    'gives a name to the function and not to the constructor': [
      [['streams', 'gzip', 'x'], 'packed x'],
    ],
    'runs a function by both of its exported names': [
      [['dates', 'format', 'x'], 'on x'],
      [['dates', 'format-date', 'x'], 'on x'],
    ],
    'takes the types of a node: module from @types/node': [
      [['node:path/posix', 'relative', '/a/b', '/a/c'], '../c'],
      [['node:path', 'basename', 'a.txt', '.txt'], 'a'],
      [['node:crypto', 'randomInt', '7', '8'], '7'],
      [['node:util/types', 'isDate', '2020-01-01'], 'false'],
    ],
  };
  for (const [behaviour, rows] of Object.entries(PRINTS)) {
    it(behaviour, () => {
      for (const [words, text] of rows)
        expect(run(...words), words.join(' ')).to.eql({
          status: 0,
          stdout: `${text}\n`,
          stderr: '',
        });
    });
  }

  it('shows the plainest overload in help, and reports its error', () => {
    expect(run('render', 'patch', '--help').stdout)
      .to.include('--context')
      .and.not.include('--timeout');
    const { status, stderr } = run('render', 'patch', 'f', '--context', 'x');
    expect(status).to.equal(2);
    expect(stderr).to.match(/^error: .*"x".*--context/);
  });

  it('never calls a constructor', () => {
    expect(commandsOf('streams')).to.eql(['gzip']);
    expect(run('streams', 'Point', '1')).to.include({
      status: 1,
      stderr: 'error: Point is a class, not a command. Run a function that uses it\n',
    });
    expect(run('describe', '4').stderr).to.match(/^error: unknown command/);
    expect(run('point', '1')).to.include({
      status: 1,
      stderr: 'error: point exports no functions\n',
    });
  });

  it('leaves out an object that only repeats other exports and groups', () => {
    expect(commandsOf('factories')).to.eql(['add', 'parts', 'more']);
    expect(run('factories', 'more', 'add', '1', '2').stdout).to.equal('3\n');
  });

  it('still runs such an object when it is named', () => {
    expect(run('factories', 'all-parts', 'parts', 'add', '1', '2').stdout).to.equal('3\n');
    expect(run('factories', 'parts', 'add', '1', '2').stdout).to.equal('3\n');
  });

  it("refuses a function if one parameter's type depends on another's value", () => {
    for (const name of ['omit', 'drop', 'get', 'put'])
      expect(run('keys', name, 'a').stderr, name).to.include("depends on another one's value");
    expect(run('keys', 'first', 'a').stdout).to.equal('["a"]\n');
    expect(run('keys', 'sort', 'a').stdout).to.equal('[["a"]]\n');
  });

  it('lists a function once if @alias names its second export', () => {
    expect(commandsOf('dates')).to.eql(['format']);
    expect(commandsOf('dates.mjs')).to.eql(['format']);
  });

  it('keeps the other commands if the default export cannot be served, and says why', () => {
    expect(run('server', 'port').stdout).to.equal('80\n');
    expect(run('server', '--help').stdout).to.match(
      /not a command: parameter handler: a\s+function/,
    );
  });

  it('refuses a node: module that does not exist, or that has no types', () => {
    expect(run('node:paht').stderr).to.equal('error: this runtime has no module node:paht\n');
    const { status, stderr } = fncliIn(folderWith(), 'run', 'node:path');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^error: .*Install or update @types\/node\n$/);
  });
});
