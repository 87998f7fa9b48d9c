// A program's whole interface from its source alone, for `fncli embed`.
import type { Embedded } from '../../embedded.js';
import { DefinitionError } from '../../errors.js';
import type { Address } from '../../signature.js';
import { keyOf } from '../../embedded.js';
import { Files } from '../modules/files.js';
import { Modules } from '../modules/modules.js';
import { signatureAt } from '../types/written.js';
import { everyAddress, rootsIn } from './targets.js';
import { Evaluator } from './values.js';

export function readProgram(
  source: string,
  onUnknown: (address: Address) => void = () => {},
): Pick<Embedded, 'signatures' | 'indirect'> {
  const files = new Files();
  const modules = new Modules(files);
  const reachable = [...modules.reachable([source])];
  const [failure] = files.failures;
  if (failure) throw new DefinitionError(`cannot read ${failure[0]}: ${failure[1]}`);
  const evaluator = new Evaluator(() => reachable);
  const roots = reachable.flatMap((module) => rootsIn(evaluator, module));
  if (roots.length === 0)
    throw new DefinitionError(`no call of fncli was found in ${source}, or in what it imports`);

  const signatures: Embedded['signatures'] = {};
  for (const [address, { functions, certain }] of everyAddress(
    evaluator,
    roots.map(({ value }) => value),
  )) {
    if (!certain && address.length > 0 && !/^(?:#|synopsis$)/.test(address.at(-1)!))
      onUnknown(address);
    // Where something unseen may stand instead, a stored signature could be given to it.
    if (functions.length === 0 || !certain) continue;
    const read = functions.map((place) =>
      signatureAt(place, { typed: () => files.importingTyped.size > 0 }),
    );
    signatures[keyOf(address)] = [
      ...new Map(read.map((each) => [JSON.stringify(each), each])).values(),
    ];
  }
  if (Object.keys(signatures).length > 0) {
    return roots.every(({ module }) => module === reachable[0])
      ? { signatures }
      : { signatures, indirect: true };
  }
  throw new DefinitionError(
    `the commands in ${source} are only known at run time. Name them in an object`,
  );
}
