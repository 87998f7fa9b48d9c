// Code that a plain run does not need. Reach it only through this module: the build puts the reader
// in a separate file, a plugin may leave `config` out, and the code cache tracks what is used.
import * as complete from '../complete/index.js';
import * as config from '../config/index.js';
import * as help from '../help/index.js';
import * as interrupt from '../interrupt/index.js';
import loadReader from '../introspect/load.js';
import * as print from '../print/index.js';
import { noteUse } from '../system/loader.js';

export const late = {
  reader: loadReader,
  help: () => noteUse('help', help),
  config: () => noteUse('config', config),
  complete: () => noteUse('complete', complete),
  print: () => noteUse('print', print),
  interrupt: () => noteUse('interrupt', interrupt),
};
