import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { replaceFile } from '../../lib/system/replace-file.js';
import { folderWith } from '../support/project.js';

describe('replacing a file', () => {
  const { writeFileSync, renameSync } = fs;
  let at;
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  const modeOf = (name) => fs.statSync(at(name)).mode & 0o777;
  const names = () => fs.readdirSync(at('.')).toSorted();

  beforeEach(() => {
    const folder = folderWith({ file: 'the old text' });
    at = (name) => join(folder, name);
  });
  afterEach(() => Object.assign(fs, { writeFileSync, renameSync }));

  /** Makes the write with this number, counted from 1, stop after three characters. */
  function fillDiskAt(failing) {
    let count = 0;
    fs.writeFileSync = (path, content, options) => {
      if (++count !== failing) return writeFileSync(path, content, options);
      writeFileSync(path, content.slice(0, 3), options);
      throw Object.assign(new Error('no space left'), { code: 'ENOSPC' });
    };
  }

  it('keeps the mode of an existing file, and gives the stated mode to a new one', () => {
    fs.chmodSync(at('file'), 0o775);
    for (const name of ['file', 'other']) replaceFile(at(name), 'new', 0o600);
    expect([read('file'), read('other')]).to.eql(['new', 'new']);
    expect([modeOf('file'), modeOf('other')]).to.eql([0o775, 0o600]);
    expect(names()).to.eql(['file', 'other']);
  });

  it('writes through a symbolic link, even one whose target is missing', () => {
    for (const target of ['file', 'missing']) {
      fs.symlinkSync(target, at(`to-${target}`));
      replaceFile(at(`to-${target}`), 'new');
      expect(fs.readlinkSync(at(`to-${target}`))).to.equal(target);
      expect(read(target)).to.equal('new');
    }
  });

  it('replaces a file whose name is as long as a name can be', () => {
    const name = 'a'.repeat(255);
    fs.renameSync(at('file'), at(name));
    replaceFile(at(name), 'new');
    expect([read(name), names()]).to.eql(['new', [name]]);
  });

  it('keeps hard links to it', () => {
    fs.linkSync(at('file'), at('link'));
    replaceFile(at('file'), 'new');
    expect([read('file'), read('link')]).to.eql(['new', 'new']);
    expect(fs.statSync(at('file')).ino).to.equal(fs.statSync(at('link')).ino);
    expect(names()).to.eql(['file', 'link']);
  });

  for (const failing of [1, 2]) {
    it(`leaves the old text under every name when write ${failing} finds the disk full`, () => {
      fs.linkSync(at('file'), at('link'));
      fillDiskAt(failing);
      expect(() => replaceFile(at('file'), 'a new and longer text')).to.throw('no space left');
      expect([read('file'), read('link')]).to.eql(['the old text', 'the old text']);
      expect(fs.statSync(at('file')).nlink).to.equal(2);
      expect(names()).to.eql(['file', 'link']);
    });
  }

  it('writes in place when the file cannot be renamed over, as with a mounted one', () => {
    fs.renameSync = () => {
      throw Object.assign(new Error('busy'), { code: 'EBUSY' });
    };
    replaceFile(at('file'), 'new');
    expect([read('file'), names()]).to.eql(['new', ['file']]);
  });
});
