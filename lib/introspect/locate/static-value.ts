// What an expression may evaluate to, as far as its syntax shows.
import type { Node } from '../function/ast.js';
import type { Binding } from '../modules/bindings.js';
import type { FunctionInModule, Module, NodeInModule } from '../modules/module.js';

/** Members are evaluated on demand, because evaluating one may mean parsing another file. */
export type StaticMembers = Map<string, () => StaticValue[]>;
export type CallArguments = ((index: number) => StaticValue[]) & { callSite?: NodeInModule };
/** The arguments that a closure has captured, for each function that encloses it. */
export type CallFrames = ReadonlyMap<Node, CallArguments>;

export interface ClassValue extends NodeInModule<Node<'ClassDeclaration' | 'ClassExpression'>> {
  kind: 'class' | 'instance';
  /** The `new` expression that made an instance. */
  createdBy?: NodeInModule;
}

/** `isPrivate` marks the value of a private or protected member. */
export type StaticValue = { isPrivate?: boolean } &
  /** For a method, `createdBy` is that of its instance. */
  (
    | ({
        kind: 'function';
        frames: CallFrames;
        createdBy?: NodeInModule;
      } & FunctionInModule)
    | ({ kind: 'object'; frames: CallFrames } & NodeInModule)
    | ClassValue
    | { kind: 'module'; module: Module }
    /** Members that were assigned one by one, as in `commands.add = add`. */
    | { kind: 'assigned'; members: StaticMembers; firstAssignment?: Node }
    /** The result of `command()` or `lazy()`, or the target and config in a call of fncli. */
    | { kind: 'wrapped'; inner: () => StaticValue[]; details: () => StaticValue[] }
    /** One of fncli's own exports. */
    | { kind: 'library'; name: string }
    /** A value from a package. The package is parsed only if the value may be a command. */
    | { kind: 'package'; load: () => StaticValue[] }
    /** Any member that this code may set. `isCertain` is false for a call of unknown code. */
    | { kind: 'change'; place: NodeInModule; isCertain: boolean }
    | { kind: 'unknown'; isBoundFunction?: true; isUninitializedField?: true }
  );

/** A file this large is a bundle, and evaluating every expression in it could take minutes. */
export const isHuge = ({ text }: Module): boolean => text.length > 100_000;

/** The member that lists an object's `change` values. No command's name starts with an underscore. */
export const UNKNOWN_KEYS = '_*';

/** The part of `Evaluator` that is needed to list a value's members. */
export interface MemberEvaluator {
  evaluate(module: Module, node: Node | null | undefined): StaticValue[];
  withFrames<T>(frames: CallFrames, evaluate: () => T): T;
  evaluateBinding(binding: Binding): StaticValue[];
  membersOf(value: StaticValue): StaticMembers;
}

/** Replaces each value from a package with its real value. `depth` ends circular re-exports. */
export function loadPackages(values: StaticValue[], depth = 0): StaticValue[] {
  return values.flatMap((value) => {
    if (value.kind !== 'package') return value;
    return depth < 20 ? loadPackages(inheritPrivacy(value, value.load()), depth + 1) : [];
  });
}

/** Everything inside a private member is private too. */
export const inheritPrivacy = (parent: StaticValue, children: StaticValue[]): StaticValue[] =>
  parent.isPrivate ? children.map((value) => ({ ...value, isPrivate: true })) : children;
