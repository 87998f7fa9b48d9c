import { compact } from '../util/compact.js';
import { FORMAT } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';
import type { Reading } from '../introspect/whole/project.js';
import { hash } from '../text/hash.js';

export function createRecord({ signatures }: Reading, version?: string, indirect?: true): Embedded {
  const data = compact({ version, signatures, indirect });
  return { format: FORMAT, id: `fncli-${hash(JSON.stringify(data))}`, ...data };
}
