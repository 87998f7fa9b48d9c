import type { Param } from '../model/param.js';
import { printedNumber } from '../text/number.js';
import type { Given } from './given.js';

/**
 * What `convert` would give for the commonest values: strings, flags that stand alone and numbers
 * written as they print, with no checks of their own. Undefined leaves the value to `convert`,
 * which most runs therefore never load.
 */
export function plainValue(param: Param, { values }: Given): unknown {
  const { type, holds, details } = param;
  const checked = param.choices ?? param.min ?? param.max ?? details.parse ?? details.separator;
  if (checked !== undefined || details.nonEmpty || holds === 'record') return undefined;
  const items = type === 'number' ? (values as string[]).map(printedNumber) : values;
  if (items.length === 0 || !items.every((item) => typeof item === type)) return undefined;
  return holds ? items : items.at(-1);
}
