// Presses Tab in bash, zsh and fish.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { awkward } from '../../fixtures/completion/awkward.js';
import { terminal } from './shell.js';

const SHELLS = {
  bash: {
    start: 'bash --norc --noprofile',
    load: 'PS1="> "',
    list: '\t\t',
  },
  zsh: {
    start: 'zsh -f',
    load: 'PS1="> "; bindkey -e',
    list: '\t',
  },
  fish: {
    start: 'fish --private',
    load: `set fish_autosuggestion_enabled 0; function fish_prompt; echo "> "; end`,
    list: '\t',
  },
};

for (const [name, { start, load, list }] of Object.entries(SHELLS)) {
  describe(`Tab in ${name}`, () => {
    let shell;
    before(async () => {
      shell = terminal(start);
      await shell.run(`${load}; ${shell.install(name)}`);
    });
    after(() => shell.close());
    beforeEach(() => shell.run());
    afterEach(() => expect(existsSync(join(shell.home, 'ran')), 'text was run').to.equal(false));

    /** The screen once the keys have been dealt with, which a last `%` shows. */
    async function press(keys) {
      shell.type(`${keys}%`);
      return shell.until((text) => /^> .*%/m.test(text));
    }

    const LINES = [
      ['ship dep\t', 'ship deploy '],
      ['ship DEP\t', 'ship deploy '],
      ['ship era\t', 'ship erase '],
      ['ship inter\t', 'ship inter'],
      ['ship db mig\t', 'ship db migrate '],
      ['ship db migrate --st\t', 'ship db migrate --steps '],
      ['ship --verb\t', 'ship --verbose '],
      ['ship --verbose db seed --verb\t', 'ship --verbose db seed --verbose '],
      ['ship deploy --sec\t', 'ship deploy --sec'],
      ['ship deploy --no-c\t', 'ship deploy --no-color '],
      ['ship deploy --no-f\t', 'ship deploy --no-force '],
      ['ship deploy pro\t', 'ship deploy production '],
      ['ship deploy --tier p\t', 'ship deploy --tier paid '],
      ['ship deploy --tier=p\t', 'ship deploy --tier=paid '],
      ['ship deploy -tp\t', 'ship deploy -tpaid '],
      ['ship deploy --tier=paid st\t', 'ship deploy --tier=paid staging '],
      ['ship deploy --zones=east,w\t', 'ship deploy --zones=east,west '],
      ['ship deploy --jobs no\t', 'ship deploy --jobs no'],
      ['ship deploy --out no\t', 'ship deploy --out notes\\ one.txt '],
      ['ship deploy --out=no\t', 'ship deploy --out=notes\\ one.txt '],
      ['ship deploy -opics/c\t', 'ship deploy -opics/cat.png '],
      ['ship deploy --out ~/pics/c\t', 'ship deploy --out ~/pics/cat.png '],
      ['ship deploy --out=~/no\t', 'ship deploy --out=~/notes\\ one.txt '],
      ['ship say ~/p\t', 'ship say ~/pics/cat.png '],
      ['ship say ~/m\t', 'ship say ~/my\\ docs/'],
      ['ship deploy --into pi\tx', 'ship deploy --into pics/x'],
      ['ship deploy --into=pi\tx', 'ship deploy --into=pics/x'],
      ['ship remove odd:n\t', 'ship remove odd:name.txt '],
      ['ship say db:m\t', 'ship say db:migrate '],
      ['ship say ho\t', 'ship say host:'],
      ['ship say desc\t', 'ship say described '],
      ['ship say a\t', 'ship say a'],
      ['ship deploy >pict\t', 'ship deploy >picture.txt '],
      ['ship deploy --out "$(touch ran)" pro\t', 'ship deploy --out "$(touch ran)" production '],
      ['./bin/ship dep\t', './bin/ship deploy '],
      ['~/bin/ship dep\t', '~/bin/ship deploy '],
      ['true; A=b ship dep\t', 'true; A=b ship deploy '],
    ];
    for (const [keys, line] of LINES) {
      it(`makes ${JSON.stringify(line)} of ${JSON.stringify(keys)}`, async () => {
        expect(/^> (.*)%/m.exec(await press(keys))[1]).to.equal(line);
      });
    }

    it('completes the word at the cursor when more words follow', async () => {
      const screen = await press(`ship deploy --tier p --force${'\x02'.repeat(8)}\t`);
      expect(screen).to.match(/^> ship deploy --tier paid ?% ?--force/m);
    });

    const unique = awkward.filter((word) => !word.startsWith('db:'));
    const WORDS = [
      ...unique.map((word) => [word.slice(0, 2), word]),
      ...unique.map((word) => [`"${word.slice(0, 2)}`, word]),
      ...unique.map((word) => [`'${word.slice(0, 2)}`, word]),
      ['two\\ w', 'two words'],
      ['"two w', 'two words'],
      ['"it\'', "it's"],
      ["it\\'", "it's"],
      ['\'say "', 'say "hi"'],
      ['me@h', 'me@host'],
      ['key=', 'key=value'],
      ['var\\$', 'var$HOME'],
      ['back\\\\s', 'back\\slash'],
      ['key=v', 'key=value'],
      ['grö', 'größe'],
    ];
    for (const [typed, word] of WORDS) {
      it(`hands the command ${word} after ${typed} and Tab`, async () => {
        shell.type(`ship say ${typed}\t\r`);
        const screen = await shell.until((text) => /^ran |^error/m.test(text));
        expect(screen).to.include(`ran ${JSON.stringify([word])}`);
      });
    }

    it('lists commands with their descriptions, and not the hidden one', async () => {
      shell.type(`ship ${list}`);
      const screen = await shell.until((text) => text.includes('Delete files'));
      expect(screen).to.match(/deploy .*Send a build out/);
      expect(screen).to.match(/db .*Look after the database/);
      expect(screen).to.not.match(/internal|banner/);
    });

    it('lists the choices after an equals sign', async () => {
      shell.type(`ship deploy --tier=${list}`);
      expect(await shell.until((text) => text.includes('paid'))).to.include('free');
    });

    it('lists a description that holds shell syntax as text', async () => {
      shell.type(`ship deploy --${list}`);
      const screen = await shell.until((text) => text.includes('--tier'));
      expect(screen).to.include('Price: $(touch ran) `touch ran` "x" it\'s \\n');
    });
  });
}

describe('a script saved where zsh looks for it', () => {
  it('completes on the first Tab', async () => {
    const shell = terminal(SHELLS.zsh.start);
    try {
      shell.install('zsh');
      const save = 'fpath=(~/.data/zsh/site-functions $fpath)';
      await shell.run(`PS1="> "; bindkey -e; ${save}; autoload -Uz compinit; compinit -u`);
      shell.type('ship dep\t%');
      expect(await shell.until((text) => /^> .*%/m.test(text))).to.include('> ship deploy %');
    } finally {
      shell.close();
    }
  });
});
