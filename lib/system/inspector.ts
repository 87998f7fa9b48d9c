// Asks V8 where a function was written. Only Node.js can answer, and not under its permission model.
import type { Debugger, Runtime } from 'node:inspector';
import type { AnyFunction } from '../signature/signature.js';
import { builtin } from './builtin.js';
import { isBunOrDeno } from './runtime.js';

/** The fields of the inspector's replies that are used. Each method returns only some of them. */
interface Reply {
  result: Runtime.RemoteObject &
    (Runtime.PropertyDescriptor & Debugger.ScriptParsedEventDataType)[];
  internalProperties: Runtime.InternalPropertyDescriptor[];
}

interface Inspection {
  post(method: string, params?: object): Reply;
  /** Returns one of the function's internal properties, such as `[[Scopes]]`. */
  internal(name: string): Runtime.RemoteObject;
  /** Filled by `Debugger.enable`, which takes about 30 ms. */
  scripts: Debugger.ScriptParsedEventDataType[];
}

/** A property of `node:inspector` that carries values, because a test runner has its own globals. */
export const INSPECTED = 'fncliInspected';
export const INSPECTED_EXPRESSION = `process.getBuiltinModule('node:inspector').${INSPECTED}`;

/** Returns undefined if the runtime cannot answer. A session in the same thread replies at once. */
export function inspect<T>(fn: AnyFunction, work: (inspection: Inspection) => T): T | undefined {
  if (isBunOrDeno()) return undefined;
  try {
    const inspector = builtin('node:inspector');
    const session = new inspector.Session();
    const scripts: Inspection['scripts'] = [];
    const post = (method: string, params?: object): Reply => {
      let reply: object | undefined;
      session.post(method, params, (_, result) => (reply = result));
      return reply as Reply;
    };
    session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params)).connect();
    try {
      Reflect.set(inspector, INSPECTED, fn);
      const { objectId } = post('Runtime.evaluate', { expression: INSPECTED_EXPRESSION }).result;
      const { internalProperties } = post('Runtime.getProperties', { objectId });
      const internal = (name: string) =>
        internalProperties.find((each) => each.name === name)!.value!;
      return work({ post, internal, scripts });
    } finally {
      Reflect.deleteProperty(inspector, INSPECTED);
      session.disconnect();
    }
  } catch {
    return undefined;
  }
}

/** Identifies a function across runs. The coverage report names most scripts, in a tenth of the time. */
export const locationKey = (fn: AnyFunction): string | undefined =>
  inspect(fn, ({ post, internal, scripts }) => {
    const { scriptId, lineNumber, columnNumber } = internal('[[FunctionLocation]]').value;
    const isOwn = (script: { scriptId: string }): boolean => script.scriptId === scriptId;
    const covered = post('Profiler.getBestEffortCoverage').result.find(isOwn);
    if (!covered) post('Debugger.enable');
    return `${(covered ?? scripts.find(isOwn))!.url}:${lineNumber}:${columnNumber}`;
  });
