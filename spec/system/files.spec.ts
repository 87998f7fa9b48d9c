import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tryReadText, withOpenFile } from '../../lib/system/files.js';
import { folderWith } from '../support/project.js';

describe('a file that cannot be read', () => {
  const folder = folderWith({ 'a.js': '' });
  const failing = (error) =>
    withOpenFile(join(folder, 'a.js'), () => {
      throw error;
    });
  const coded = (code, message = '') => Object.assign(new Error(message), { code });

  it('is denied only for want of a permission', () => {
    expect(failing(coded('EACCES'))).to.equal('denied');
    expect(failing(coded('ERR_ACCESS_DENIED'))).to.equal('denied');
    expect(tryReadText(join(folder, 'b.js'))).to.equal('missing');
  });

  it('has any other cause in words', () => {
    symlinkSync('loop', join(folder, 'loop'));
    expect(tryReadText(join(folder, 'loop'))).to.equal('failed: its symbolic links form a loop');
    expect(failing(coded('EIO', "EIO: i/o error, read 'a.js'"))).to.equal('failed: EIO: i/o error');
    expect(failing(new TypeError('no such function'))).to.equal('failed: no such function');
  });
});
