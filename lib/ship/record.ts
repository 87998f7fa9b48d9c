import { omitUndefined } from '../util/compact.js';
import { EMBEDDED_FORMAT, type Embedded } from '../signature/embedded.js';
import type { ProgramAnalysis } from '../introspect/program/analyzer.js';
import { hash } from '../text/hash.js';

export function createRecord(
  { signatures }: ProgramAnalysis,
  version?: string,
  indirect?: true,
): Embedded {
  const data = omitUndefined({ version, signatures, indirect });
  return { format: EMBEDDED_FORMAT, id: `fncli-${hash(JSON.stringify(data))}`, ...data };
}
