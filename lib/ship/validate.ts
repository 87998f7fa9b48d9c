// Finds a program's definition errors without running it. It builds the same model as a run does,
// from the signatures and a target made of stubs. What is only known at run time is not checked.
import { DefinitionError } from '../errors.js';
import type { ProgramAnalysis } from '../introspect/program/analyzer.js';
import type { DetailValue, TargetOutline } from '../introspect/program/outline.js';
import type { SourceLocation } from '../introspect/program/source-location.js';
import type { Command } from '../model/commands/command.js';
import { mainExport } from '../model/commands/members.js';
import { command, unwrapTarget } from '../model/commands/wrappers.js';
import { late } from '../run/late.js';
import { checkConfig, createRootCommand } from '../run/program.js';
import type { AnyFunction, Signature } from '../signature/signature.js';
import { SignatureStore } from '../store/signatures.js';
import { COMMAND_DETAILS, PARAM_DETAILS, SETTINGS } from '../tables/details.js';
import type { CommandDetails, Target } from '../types.js';
import { getOrAdd } from '../util/memo.js';

export interface Diagnostic {
  location: SourceLocation;
  message: string;
}

type Details = Record<string, DetailValue>;

/** Omitting one of these details can hide an error, but can never cause one. */
const COSMETIC = new Set(
  Object.entries({ ...PARAM_DETAILS, ...COMMAND_DETAILS, ...SETTINGS }).flatMap(
    ([name, { cosmetic }]) => (cosmetic ? name : []),
  ),
);

/** These settings add built-in options that `params` may name, so a computed one needs a stub. */
const BUILTIN_STUBS: Details = {
  version: true,
  json: true,
  configFile: { paths: '', discover: true },
  prompt: { extra: 'prompt' },
  mcp: { extra: 'mcp' },
};

const isStatic = (value: DetailValue): boolean =>
  typeof value === 'object' && value !== null
    ? Object.values(value).every(isStatic)
    : typeof value !== 'symbol';

/** Returns undefined if a detail that affects validation is only known at run time. */
function staticDetails(written: Details | undefined): Details | undefined {
  if (!written || 'schema' in written) return undefined;
  const details: Details = {};
  for (const [name, value] of Object.entries(written)) {
    if (name === 'before' || name === 'signature' || name === 'parse' || name === 'action') {
      details[name] = value && (() => {});
    } else if (name === 'params' && typeof value === 'object' && value !== null) {
      const params = Object.entries(value).map(([key, each]) => [
        key,
        typeof each === 'object' ? staticDetails(each) : undefined,
      ]);
      if (params.some(([, each]) => !each)) return undefined;
      details.params = Object.fromEntries(params);
    } else if (isStatic(value)) details[name] = value;
    else if (Object.hasOwn(BUILTIN_STUBS, name)) details[name] = BUILTIN_STUBS[name];
    else if (!COSMETIC.has(name)) return undefined;
  }
  return details;
}

type FunctionOutline = TargetOutline & { kind: 'function' };

/** Makes the stubs that replace the author's functions. A function exported twice gets one stub. */
class Stubs extends SignatureStore {
  private readonly byOutline = new Map<string, AnyFunction>();
  readonly outlines = new Map<unknown, FunctionOutline>();

  constructor() {
    super({ files: [], targetIsExports: true }, false, late.reader);
  }

  stubFor(outline: FunctionOutline): AnyFunction {
    const stub = getOrAdd(this.byOutline, JSON.stringify(outline), () => () => {});
    this.outlines.set(stub, outline);
    return stub;
  }

  override get(fn: AnyFunction): Signature {
    return this.outlines.get(fn)!.signature;
  }
}

class Validator {
  readonly errors: Diagnostic[] = [];
  private readonly stubs = new Stubs();

  constructor(private readonly call: SourceLocation) {}

  private recordErrors<T>(fn: unknown, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      const location = this.stubs.outlines.get(fn)?.location ?? this.call;
      this.errors.push({ location, message: error.message });
      return undefined;
    }
  }

  private commandArguments(
    outline: TargetOutline & { kind: 'wrapped' },
  ): [Target, CommandDetails] | undefined {
    const details = staticDetails(outline.details);
    const target = this.stubTarget(outline.inner);
    const before = outline.before && this.stubTarget(outline.before);
    if (!details || !target || (outline.before && !before)) return undefined;
    // With a `signature` detail, the outline contains that function, not the one that runs.
    const signature = details.signature ? (unwrapTarget(target).target as AnyFunction) : undefined;
    return [target, { ...details, before, signature }];
  }

  private stubTarget(outline: TargetOutline): Target | undefined {
    if (outline.kind === 'other') return undefined;
    if (outline.kind === 'function') return this.stubs.stubFor(outline);
    if (outline.kind === 'wrapped') {
      const parts = this.commandArguments(outline);
      return parts && this.recordErrors(unwrapTarget(parts[0]).target, () => command(...parts));
    }
    // A class instance counts as a group only if it is the whole target.
    const members = [...outline.members]
      .filter(([, { kind }]) => kind !== 'instance')
      .map(([key, member]) => [key, this.stubTarget(member)])
      .filter(([, member]) => member);
    if (members.length === 0) return undefined;
    const group = Object.fromEntries(members) as Target;
    return outline.kind === 'module' ? mainExport(group) : group;
  }

  private visit(each: Command): void {
    const subcommands = this.recordErrors(each.fn, () => {
      // Computing the scope reads the signature and validates every detail.
      void each.scope;
      return each.subcommands;
    });
    for (const child of subcommands ?? []) this.visit(child);
  }

  run(outline: TargetOutline, typed: boolean): Diagnostic[] {
    const parts = outline.kind === 'wrapped' && this.commandArguments(outline);
    if (!parts) return this.errors;
    const [target, details] = parts;
    const root = this.recordErrors(undefined, () =>
      createRootCommand(
        target,
        checkConfig({ name: 'the program', ...details }),
        this.stubs,
        () => typed,
      ),
    );
    if (root) this.visit(root);
    return this.errors;
  }
}

/** If it is unknown whether annotations count, only errors that occur both ways are reported. */
export function validateProgram({ calls }: ProgramAnalysis): Diagnostic[] {
  return calls.flatMap(({ location, outline, typedModes }) => {
    const [first = [], ...others] = typedModes.map((each) =>
      new Validator(location).run(outline, each),
    );
    const place = (error: Diagnostic): string => JSON.stringify(error.location);
    return first.filter((error) => others.every((list) => list.map(place).includes(place(error))));
  });
}
