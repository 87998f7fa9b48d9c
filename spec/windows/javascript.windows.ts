import fs from 'node:fs';
import { expect } from 'chai';
import { LOADED_PARTS } from '../support/loaded.js';
import { onLinux, printed, refusal, windowsProject } from './wine.js';

const scale = (head) => `${head}
/** Change the size
 * of a service */
function scale(
  replicas, // How many @type integer
  {
    tier = 'free', // What it costs @choices free paid
  },
) {
  const read = ${LOADED_PARTS}.includes('reader');
  console.log(JSON.stringify({ replicas, tier, read }));
}
fncli(scale, { version: true });
`;
const SCALES = {
  'scale.js': scale("import fncli from 'fncli';"),
  'scale.cjs': scale("const fncli = require('fncli');"),
};

describe('a program in JavaScript', () => {
  for (const file of Object.keys(SCALES)) {
    it(`runs ${file} from the cache in LOCALAPPDATA, until it is edited`, () => {
      const { node, write } = windowsProject(SCALES);
      const run = () => printed(node([file, '3', '--tier', 'paid']));
      expect(run()).to.deep.equal({ replicas: 3, tier: 'paid', read: true });
      expect(run()).to.deep.equal({ replicas: 3, tier: 'paid', read: false });
      const local = node(['-p', 'process.env.LOCALAPPDATA']).stdout.trim();
      expect(fs.readdirSync(onLinux(`${local}\\fncli`)).join()).to.match(/\.cache\b/);
      write({ [file]: SCALES[file].replace('@type integer', '@type string') });
      expect(run()).to.deep.equal({ replicas: '3', tier: 'paid', read: true });
    });
  }

  it('shows help with no carriage return from the source, and its version', () => {
    const { node } = windowsProject(SCALES);
    const { stdout } = node(['scale.js', '--help']);
    expect(stdout).to.include('usage: scale').and.include('What it costs');
    expect(stdout).to.not.match(/\r|\\r|\\u000d/);
    expect(node(['scale.js', '--version']).stdout).to.equal('4.5.6\n');
    expect(refusal(node(['scale.js', '3', '--tier', 'gold']))).to.include('free, paid');
  });

  it('tells two look-alike calls apart', () => {
    const { node } = windowsProject({
      'two.js': `import fncli from 'fncli';
{ const X = 1; await fncli((n = X) => console.log(typeof n)); }
{ const X = 'b'; await fncli((n = X) => console.log(typeof n)); }
`,
    });
    expect(node(['two.js', '5'])).to.deep.equal({
      status: 0,
      stdout: 'number\nstring\n',
      stderr: '',
    });
  });
});

describe('config files and paths', () => {
  let project;
  let home;
  before(() => {
    project = windowsProject({
      'tool.js': `import fncli from 'fncli';
fncli(({ port = 80, log /* @type file */, into /* @type directory */, out /* @type path */ }) => {
  console.log(JSON.stringify({ port, log, into, out }));
}, { configFile: ['none.json', '~/.tool.json'], envPrefix: 'TOOL' });
`,
      'data/año 1.txt': '',
      'notepad.json': Buffer.from(
        '\ufeff{\r\n"port": 82,\r\n"out": "C:\\\\a\\\\b"\r\n}',
        'utf16le',
      ),
      'slip.json': '{\n"out": "C:\\temp\\new"\n}',
    });
    home = project.node(['-p', 'os.homedir()']).stdout.trim();
    fs.writeFileSync(onLinux(`${home}\\.tool.json`), '\ufeff// Mine\r\n{ "port": 81 }\r\n');
  });
  const tool = (...words) => project.node(['tool.js', ...words]);

  it('reads a file in the profile, one in UTF-16, and a variable in any case', () => {
    expect(printed(tool())).to.deep.equal({ port: 81 });
    const named = tool('--config', `${project.path}\\notepad.json`);
    expect(printed(named)).to.deep.equal({ port: 82, out: 'C:\\a\\b' });
    expect(printed(project.node(['tool.js'], { Tool_Port: '83' }))).to.deep.equal({ port: 83 });
  });

  it('says what is wrong with a config file', () => {
    expect(refusal(tool('--config', 'slip.json'))).to.include('write each backslash twice');
    expect(refusal(tool('--config', 'data'))).to.include('it is a directory');
    expect(refusal(tool('--config', 'Q:\\none.json'))).to.include('there is no such file');
  });

  it('takes a file, a directory and a path with either slash', () => {
    const words = ['--log', 'data\\año 1.txt', '--into', project.path, '--out', 'a/b/../c'];
    expect(printed(tool(...words))).to.deep.equal({
      port: 81,
      log: 'data\\año 1.txt',
      into: project.path,
      out: 'a\\c',
    });
    expect(printed(tool('--log', '~\\.tool.json', '--out', '\\\\host\\share\\a'))).to.include({
      log: `${home}\\.tool.json`,
      out: '\\\\host\\share\\a',
    });
  });

  it('refuses a file that is missing or of the wrong kind', () => {
    expect(refusal(tool('--log', 'data\\none'))).to.include('it does not exist');
    expect(refusal(tool('--log', 'data'))).to.include('it is a directory');
    expect(refusal(tool('--into', 'data/año 1.txt'))).to.include('it is a file');
  });

  it('completes a path with backslashes for Nushell', () => {
    const { stdout } = tool('--completion=query-nushell', '--log', 'data\\a');
    expect(stdout).to.equal('fncli:word\t"data\\\\año 1.txt" \tdata\\año 1.txt\t\n');
  });

  it('completes a path with backslashes for PowerShell', () => {
    const question = btoa(JSON.stringify({ words: ['--log', 'data\\a'] }));
    const [, answer] = tool('--completion=query-powershell', question).stdout.split('\t');
    expect(JSON.parse(Buffer.from(answer, 'base64'))[0]).to.equal("'data\\año 1.txt'");
  });
});
