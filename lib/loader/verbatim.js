// The build copies this file to dist/static/ unchanged, because the probe must keep its comment.
import reader from '../reader.js';
import typeScriptParser from '../typescript-parser.js';

export const scripts = { reader, 'typescript-parser': typeScriptParser };

export const probe = {
  // This must equal PROBE_TEXT in introspect/builds/probe-text.ts.
  // prettier-ignore
  // oxlint-disable-next-line no-unused-vars
  fn: function (original /* comment */, { unused, used }) { return original + used; },
  call: (fn) => [fn()],
};
