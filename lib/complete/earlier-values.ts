// The values on an unfinished line, for an author's `complete` function.
import { globalOrSelf, type Param, withoutParse } from '../model/params/param.js';
import { convert } from '../parse/convert.js';
import type { ParamInput } from '../parse/input.js';
import type { CommandLine } from '../parse/scan.js';
import { camel, isSingleCharacter } from '../text/case.js';
import { runSteps } from '../util/steps.js';

export type Values = Record<string, unknown>;

/** Converts a value without calling its `parse` function. An invalid value stays as entered. */
async function valueOf(param: Param, input: ParamInput): Promise<unknown> {
  const { tupleItems, collection } = param;
  // The last tuple may still be incomplete.
  const partialLength = tupleItems ? input.values.length % tupleItems.length : 0;
  const values = input.values.slice(-partialLength);
  const plain = { ...withoutParse(param) };
  if (partialLength) plain.tupleItems = tupleItems!.slice(0, partialLength);
  try {
    return await runSteps(convert(plain, { values }));
  } catch {
    return collection || tupleItems ? values : values.at(-1);
  }
}

/** `db.host` goes into an object, as it does for the command. */
function setNested(values: Values, [key = '', ...below]: string[], value: unknown): void {
  if (below.length === 0) return void (values[key] = value);
  const old = Object.hasOwn(values, key) && values[key];
  const inner = old && typeof old === 'object' ? (old as Values) : {};
  setNested((values[key] = inner), below, value);
}

/** `counts` says how many of the line's arguments go to each parameter. */
export async function valuesSoFar(line: CommandLine, counts: number[]): Promise<Values> {
  const { form, scope } = line.command;
  const words = [...line.arguments];
  const all = [
    ...scope.declared.map((param) => [param, line.inputs.get(globalOrSelf(param))] as const),
    ...(form?.arguments ?? []).map(
      (param, at) => [param, { values: words.splice(0, counts[at]) }] as const,
    ),
  ];
  const values: Values = Object.fromEntries(line.undeclared);
  for (const [param, input] of all) {
    if (!input?.values.length) continue;
    const { key, names } = param;
    const value = await valueOf(param, input);
    setNested(values, key.split('.'), value);
    // For `{ t: tier }`, the author may look up either name.
    if (isSingleCharacter(key) && names[0]) values[camel(names[0])] = value;
  }
  return values;
}
