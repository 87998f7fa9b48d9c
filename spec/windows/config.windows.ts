import { expect } from 'chai';
import { printed, windowsProject } from './wine.js';

const APP = `import fncli from 'fncli';
process.chdir('home/project/src');
fncli(({ port = 80, name, out /* @type path */ }) => console.log(JSON.stringify({ port, name, out })), {
  configFile: { paths: ['app.json', 'outer.json'], discover: true },
});
`;

describe('a config file that is discovered', () => {
  it('is found above the working directory, as far as USERPROFILE in any letter case', () => {
    const { node, path } = windowsProject({
      'app.js': `process.env.USERPROFILE = process.cwd() + '\\\\HOME';\n${APP}`,
      'outer.json': '{ "name": "outside" }',
      'home/project/app.json': '{ "port": 81, "out": "dist/www" }',
      'home/project/src/a.txt': '',
    });
    expect(printed(node(['app.js']))).to.deep.equal({
      port: 81,
      out: `${path}\\home\\project\\dist\\www`,
    });
  });
});
