import { parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';

/** A number as it was written, so that `3.0` and `9007199254740993` reach conversion unharmed. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** A fault in a config file. The message follows the file's name. */
export class Broken extends Error {}

const DEEPEST = 100;

const lineOf = (text: string, offset: number): number =>
  text.slice(0, offset).split(/\r\n?|\n/).length;

function dataOf(node: Node, text: string, depth: number): unknown {
  const { type, children = [], offset } = node;
  if (depth > DEEPEST) throw new Broken(`line ${lineOf(text, offset)}: nested too deeply`);
  if (type === 'number') return new Numeral(text.slice(offset, offset + node.length));
  if (type === 'array') return children.map((child) => dataOf(child, text, depth + 1));
  if (type !== 'object') return node.value;
  const object: Record<string, unknown> = Object.create(null);
  for (const property of children) {
    const [key, value] = property.children as [Node, Node];
    if (key.value in object) {
      throw new Broken(
        `line ${lineOf(text, key.offset)}: ${JSON.stringify(key.value)} is set twice`,
      );
    }
    object[key.value] = dataOf(value, text, depth + 1);
  }
  return object;
}

/** Reads JSON with comments and trailing commas. An empty file gives undefined. */
export function readJson(text: string): unknown {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? new Broken('nested too deeply') : error;
  }
  const [fault] = errors;
  if (!fault) return tree && dataOf(tree, text, 0);
  const what = printParseErrorCode(fault.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new Broken(`line ${lineOf(text, fault.offset)}: ${what}`);
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Numeral);

/** Data as JSON text again, with numbers as they were written. */
export function jsonText(value: unknown): string {
  if (value instanceof Numeral) return value.text;
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return `[${value.map(jsonText).join()}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const members = Object.entries(value).map(([k, v]) => `${JSON.stringify(k)}:${jsonText(v)}`);
  return `{${members.join()}}`;
}
