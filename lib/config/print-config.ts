// `--print-config` shows each option's value and where it came from, and runs nothing.
import { globalOrSelf, type Param, withoutParse } from '../model/params/param.js';
import { convert } from '../parse/convert.js';
import { defaultReadsEnv, gatherOptions, type ReadEnv } from '../parse/gather.js';
import type { GatheredValues } from '../parse/input.js';
import { resolveConflicts } from '../parse/relations.js';
import type { CommandLine } from '../parse/scan.js';
import { markSecret } from '../parse/secrets.js';
import { printable } from '../text/quote.js';
import type { Steps } from '../util/steps.js';
import { readConfigFile } from './file.js';
import { jsonText } from './json.js';

type Row = [label: string, value: string, source: string];

function defaultRow(param: Param, readEnv: ReadEnv): Row {
  const { label, default: written, documentedDefault, type } = param;
  if (defaultReadsEnv(param, readEnv))
    return [label, '(computed)', `the default, which reads ${written!.env}`];
  const literal = written?.literal;
  const text = typeof literal === 'string' && type !== 'string' ? literal : JSON.stringify(literal);
  const value = text ?? documentedDefault ?? (written && !written.empty ? '(computed)' : '');
  return value ? [label, value, 'the default'] : [label, '(not set)', ''];
}

export function* describeOptionValues(line: CommandLine, readEnv: ReadEnv): Steps<string> {
  yield* line.enterDefault();
  const { scope } = line.command;
  const file = yield* readConfigFile(line, readEnv);
  const inputs = gatherOptions(scope, line.inputs, readEnv, file.inputs);
  const gathered: GatheredValues = { inputs, values: new Map() };
  for (const [param, input] of inputs)
    gathered.values.set(
      param,
      yield* convert(withoutParse(param), markSecret(scope, param, input)),
    );
  resolveConflicts(scope, gathered);

  // A command's own declaration of a global option comes later, and takes the global one's row.
  const rows = new Map<Param, Row>();
  for (const param of scope.declared) {
    const input = inputs.get(param);
    const isListed = rows.has(globalOrSelf(param)) && !param.default;
    if (!input && (isListed || param.details.hidden || param.details.action)) continue;
    const row: Row = input
      ? [param.label, jsonText(gathered.values.get(param)), input.sourceLabel ?? 'the command line']
      : defaultRow(param, readEnv);
    if (row[2] && (input?.secret || scope.isSecret(param))) row[1] = '********';
    rows.set(globalOrSelf(param), row);
  }
  const undeclared = [...new Map([...file.undeclared, ...line.undeclared])].map(
    ([key, value]): Row => {
      const source = line.undeclared.has(key) ? 'the command line' : 'a config file';
      return [`--${key}`, jsonText(value), source];
    },
  );
  return printable([...file.warnings, ...alignRows([...rows.values(), ...undeclared])].join('\n'));
}

function alignRows(rows: Row[]): string[] {
  const [first, second] = [0, 1].map((column) =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(row[column]!.length, 40)), 0),
  );
  return rows.map(([label, value, source]) =>
    `${label.padEnd(first!)}  ${value.padEnd(second!)}  ${source && `from ${source}`}`.trimEnd(),
  );
}
