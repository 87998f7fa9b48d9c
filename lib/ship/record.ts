import { compact } from '../util/compact.js';
import { FORMAT } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';
import type { Reading } from '../introspect/whole/project.js';
import { late } from '../run/late.js';
import { hash } from '../text/hash.js';

/** The record of what was read. `file` is the one whose package gives the version. */
export function recordOf({ signatures }: Reading, file: string, indirect?: true): Embedded {
  const data = compact({ version: late.config().versionAbove(file), signatures, indirect });
  return { format: FORMAT, id: `fncli-${hash(JSON.stringify(data))}`, ...data };
}
