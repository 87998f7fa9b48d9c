// Finds a program's definition errors without running it: the model that a run uses is given its
// signatures, and a stand-in for its target. What the source leaves open is not judged.
import { DefinitionError } from '../errors.js';
import type { Outline, Written } from '../introspect/whole/outline.js';
import type { Reading } from '../introspect/whole/project.js';
import type { Spot } from '../introspect/whole/spot.js';
import type { Command } from '../model/commands/command.js';
import { mainExport } from '../model/commands/members.js';
import { command, unwrap } from '../model/commands/wrappers.js';
import { late } from '../run/late.js';
import { checkConfig, rootOf } from '../run/program.js';
import type { AnyFunction, Signature } from '../signature/signature.js';
import { Signatures } from '../store/signatures.js';
import { COMMAND_DETAILS, PARAM_DETAILS, SETTINGS } from '../tables/details.js';
import type { CommandDetails, Target } from '../types.js';

export interface Diagnostic {
  spot: Spot;
  message: string;
}

type Details = Record<string, Written>;

/** Leaving one of these out can hide a mistake, but cannot make one. */
const OPTIONAL = new Set(
  Object.entries({ ...PARAM_DETAILS, ...COMMAND_DETAILS, ...SETTINGS }).flatMap(
    ([name, { cosmetic }]) => (cosmetic ? name : []),
  ),
);

const isTold = (value: Written): boolean =>
  typeof value === 'object' && value !== null
    ? Object.values(value).every(isTold)
    : typeof value !== 'symbol';

/** The details that can be given to the model, or undefined if one that matters is untold. */
function usable(written: Details | undefined): Details | undefined {
  if (!written || 'schema' in written) return undefined;
  const details: Details = {};
  for (const [name, value] of Object.entries(written)) {
    if (name === 'before' || name === 'signature' || name === 'parse' || name === 'action') {
      details[name] = value && (() => {});
    } else if (name === 'params' && typeof value === 'object' && value !== null) {
      const params = Object.entries(value).map(([key, each]) => [
        key,
        typeof each === 'object' ? usable(each) : undefined,
      ]);
      if (params.some(([, each]) => !each)) return undefined;
      details.params = Object.fromEntries(params);
    } else if (isTold(value)) details[name] = value;
    else if (!OPTIONAL.has(name)) return undefined;
  }
  return details;
}

type Leaf = Outline & { kind: 'function' };

/** The functions that stand in for the author's. One that is exported twice has one stand-in. */
class StandIns extends Signatures {
  private readonly made = new Map<string, AnyFunction>();
  readonly leaves = new Map<unknown, Leaf>();

  constructor() {
    super({ files: [], exported: true }, false, late.reader);
  }

  for(leaf: Leaf): AnyFunction {
    const key = JSON.stringify(leaf);
    if (!this.made.has(key)) this.made.set(key, () => {});
    this.leaves.set(this.made.get(key), leaf);
    return this.made.get(key)!;
  }

  override of(fn: AnyFunction): Signature {
    return this.leaves.get(fn)!.signature;
  }
}

class Trial {
  readonly findings: Diagnostic[] = [];
  private readonly standIns = new StandIns();

  constructor(private readonly call: Spot) {}

  private attempt<T>(fn: unknown, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      const spot = this.standIns.leaves.get(fn)?.spot ?? this.call;
      this.findings.push({ spot, message: error.message });
      return undefined;
    }
  }

  private parts(outline: Outline & { kind: 'wrapped' }): [Target, CommandDetails] | undefined {
    const details = usable(outline.details);
    const target = this.standIn(outline.inner);
    const before = outline.before && this.standIn(outline.before);
    if (!details || !target || (outline.before && !before)) return undefined;
    // The outline has the function whose signature counts in the place of the one that runs.
    const signature = details.signature ? (unwrap(target).target as AnyFunction) : undefined;
    return [target, { ...details, before, signature }];
  }

  private standIn(outline: Outline): Target | undefined {
    if (outline.kind === 'other') return undefined;
    if (outline.kind === 'function') return this.standIns.for(outline);
    if (outline.kind === 'wrapped') {
      const parts = this.parts(outline);
      return parts && this.attempt(unwrap(parts[0]).target, () => command(...parts));
    }
    // An instance is a group only where it is the whole target.
    const members = [...outline.members]
      .filter(([, { kind }]) => kind !== 'instance')
      .map(([key, member]) => [key, this.standIn(member)])
      .filter(([, member]) => member);
    if (members.length === 0) return undefined;
    const group = Object.fromEntries(members) as Target;
    return outline.kind === 'module' ? mainExport(group) : group;
  }

  private visit(each: Command): void {
    const inside = this.attempt(each.fn, () => {
      // Working out the scope reads the signature and checks every detail.
      void each.scope;
      return [each.fallback ?? [], each.children].flat();
    });
    for (const child of inside ?? []) this.visit(child);
  }

  run(outline: Outline, typed: boolean): Diagnostic[] {
    const parts = outline.kind === 'wrapped' && this.parts(outline);
    if (!parts) return this.findings;
    const [target, details] = parts;
    const root = this.attempt(undefined, () =>
      rootOf(target, checkConfig({ name: 'the program', ...details }), this.standIns, () => typed),
    );
    if (root) this.visit(root);
    return this.findings;
  }
}

/** Where it is open whether annotations count, only what fails both ways is a fault. */
export function validateProgram({ calls }: Reading): Diagnostic[] {
  return calls.flatMap(({ spot, outline, typed }) => {
    const [first = [], ...others] = typed.map((each) => new Trial(spot).run(outline, each));
    const sameSpot = (a: Diagnostic, b: Diagnostic): boolean =>
      JSON.stringify(a.spot) === JSON.stringify(b.spot);
    return first.filter((one) => others.every((all) => all.some((two) => sameSpot(one, two))));
  });
}
