// Code that a plain run does not need. The build replaces this module with one that loads each
// of these directories when its function is first called.
import * as complete from '../complete/index.js';
import * as config from '../config/index.js';
import * as help from '../help/index.js';
import * as interrupt from '../interrupt/index.js';
import * as reader from '../introspect/index.js';
import * as print from '../print/index.js';

export const late = {
  reader: () => reader,
  help: () => help,
  config: () => config,
  complete: () => complete,
  print: () => print,
  interrupt: () => interrupt,
};
