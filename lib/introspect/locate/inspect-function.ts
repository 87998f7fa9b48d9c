// Finds a function's source by asking Node.js, for when the program's syntax leaves doubt.
import type { Debugger } from 'node:inspector';
import { basename } from 'node:path';
import { originalPositionFor } from '@jridgewell/trace-mapping';
import type { AnyFunction } from '../../signature/signature.js';
import { builtin } from '../../system/builtin.js';
import { inspect, INSPECTED, INSPECTED_EXPRESSION } from '../../system/inspector.js';
import { framePath } from '../../system/origin.js';
import { isInNodeModules } from '../../system/paths.js';
import { parseMap, readMap } from '../builds/map-file.js';
import { parseFunction } from '../function/function-text.js';
import { readSignature } from '../function/parameters.js';
import type { Files } from '../modules/files.js';
import {
  callsToWrappedFunction,
  forwardingCallsIn,
  injectingCallsToWrapped,
} from '../modules/forwarding.js';
import { lineStarts } from '../modules/function-context.js';
import {
  functionsWithText,
  functionWithHeadAt,
  hasText,
  ownSignatureOf,
  sameParameters,
} from '../modules/match.js';
import type { Module } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import type { FoundFunction, FunctionCandidates } from './targets.js';

type EngineLocation = Debugger.Location & Debugger.ScriptParsedEventDataType;

/** A test suite asks many times, and listing the scripts is the slow part. */
const knownScripts = new Map<string, Debugger.ScriptParsedEventDataType>();

const engineLocation = (fn: AnyFunction): EngineLocation | undefined =>
  inspect(fn, ({ post, internal, scripts }) => {
    const location: Debugger.Location = internal('[[FunctionLocation]]').value;
    if (!knownScripts.has(location.scriptId)) post('Debugger.enable');
    for (const script of scripts) knownScripts.set(script.scriptId, script);
    return { ...knownScripts.get(location.scriptId)!, ...location };
  });

/** Returns the value of a variable that a closure has captured. */
const capturedValue = (fn: AnyFunction, name: string): unknown =>
  inspect(fn, ({ post, internal }) => {
    const propertiesOf = (objectId?: string) =>
      post('Runtime.getProperties', { objectId, ownProperties: true }).result;
    const variable = propertiesOf(internal('[[Scopes]]').objectId)
      .flatMap(({ value }) =>
        value?.description?.match(/^(?:Closure|Block)/) ? propertiesOf(value.objectId) : [],
      )
      .find((each) => each.name === name)!;
    const functionDeclaration = `function () { ${INSPECTED_EXPRESSION} = this; }`;
    post('Runtime.callFunctionOn', { objectId: variable.value!.objectId!, functionDeclaration });
    return Reflect.get(builtin('node:inspector'), INSPECTED);
  });

/** A loader such as tsx runs a compiled version of the file, with an inline source map. */
function offsetInFile(module: Module, location: EngineLocation): number {
  const { lineNumber, columnNumber: column = 0, sourceMapURL: url = '' } = location;
  if (!url.startsWith('data:') || module.text.includes(url))
    return lineStarts(module)[lineNumber]! + column;
  const map = parseMap(readMap(module.path, url, module.files).text!);
  const original = originalPositionFor(map, { line: lineNumber + 1, column });
  const isThisFile =
    basename(framePath(original.source) ?? original.source ?? '') === basename(module.path);
  return isThisFile ? lineStarts(module)[original.line! - 1]! + original.column! : NaN;
}

export class FunctionInspector {
  constructor(
    private readonly modules: Modules,
    private readonly files: Files,
  ) {}

  /** Returns an empty list if the function has no source to read, and undefined if that is unknown. */
  locate(fn: AnyFunction, passed: FoundFunction[] = []): FoundFunction[] | undefined {
    const text = Function.prototype.toString.call(fn);
    const [location, source] = [engineLocation(fn), parseFunction(text)];
    if (!location || typeof source === 'string') return undefined;
    const path = framePath(location.url);
    // A package's wrapper, such as a mock, says nothing of a command unless the source led to it.
    const isWrapper =
      source.fn.params[0]?.type === 'RestElement' || forwardingCallsIn(source.fn).length > 0;
    const isForeignWrapper = path && isInNodeModules(path) && isWrapper;
    if (!path || (isForeignWrapper && !passed.some((each) => hasText(each, text)))) return [];
    const module = this.modules.at(this.files.realPath(path));
    if (!module) return undefined;
    const found = functionWithHeadAt(module, offsetInFile(module, location));
    const fits =
      found && sameParameters(readSignature(source).parameters, ownSignatureOf(found).parameters);
    const places = fits ? [found] : functionsWithText(module, text);
    if (places.length === 0) return undefined;
    return places.map((place) => ({
      ...passed.find(({ node }) => node === place.node),
      ...place,
      wrapped: () => this.wrappedBy(fn, place),
    }));
  }

  private wrappedBy(wrapper: AnyFunction, place: FoundFunction): FunctionCandidates {
    const calls = [...callsToWrappedFunction(place), ...injectingCallsToWrapped(place)];
    const found = [...new Set(calls.map(({ callee }) => callee.name ?? ''))].map((name) => {
      const value = capturedValue(wrapper, name);
      return (typeof value === 'function' && this.locate(value as AnyFunction)) || [];
    });
    const isComplete = found.every((places) => places.length > 0);
    return { functions: found.flat(), isComplete, isPrivate: false };
  }
}
