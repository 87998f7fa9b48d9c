// What an expression may stand for, worked out from syntax alone. Nothing is run.
import type { Call, Node } from '../function/ast.js';
import { dottedName, isFunction, keyOf, stringOf, unwrap } from '../function/syntax.js';
import { lookUp } from '../modules/bindings.js';
import type { Binding } from '../modules/bindings.js';
import { specifierOf } from '../modules/module.js';
import type { Module } from '../modules/module.js';
import { isLibrary, isRelative } from '../modules/modules.js';
import { nameOf, returnsOf } from '../modules/nodes.js';
import { handoffsToGiven } from '../modules/handoffs.js';
import type { Frames, Given, Members, Value } from './kinds.js';
import { assignedMembers, membersOf } from './members.js';
import { isSchema } from './schemas.js';

export type { Value };

const UNKNOWN: Value[] = [{ kind: 'unknown' }];
const DATA = /^(?:Literal|TemplateLiteral|ArrayExpression|(?:Unary|Binary)Expression)$/;
// Calls that give back what they were given, among them the helpers of compilers.
const PASSES_ON =
  /^(?:Object\.(?:freeze|seal|assign)|Promise\.resolve|__import(?:Default|Star)|__toESM|__name|_interop\w+)$/;

export class Evaluator {
  private readonly active = new Set<Node>();
  private readonly members = new Map<object, Members>();
  /** The arguments of the calls that were followed, by function. */
  private readonly calls = new Map<Node, Map<Node, Given>>();
  private frames: Frames = new Map();

  /** `callers` are the modules in which to look for calls of a function that wraps fncli. */
  constructor(private readonly callers: () => Module[]) {}

  of(module: Module, wrapped: Node | null | undefined): Value[] {
    const node = wrapped && unwrap(wrapped);
    if (!node || this.active.has(node)) return [];
    this.active.add(node);
    try {
      return this.evaluate(module, node);
    } finally {
      this.active.delete(node);
    }
  }

  /** Works something out as it is seen from inside some calls. */
  within(frames: Frames, work: () => Value[]): Value[] {
    const outer = this.frames;
    this.frames = frames;
    try {
      return work();
    } finally {
      this.frames = outer;
    }
  }

  private evaluate(module: Module, node: Node): Value[] {
    const of = (inner: Node): Value[] => this.of(module, inner);
    const specifier = specifierOf(node);
    if (specifier) return this.imported(module, stringOf(specifier));
    if (isFunction(node)) return [{ kind: 'function', module, node, frames: this.frames }];
    switch (node.type) {
      case 'ObjectExpression':
        return [{ kind: 'object', module, node, frames: this.frames }];
      case 'ClassDeclaration':
      case 'ClassExpression':
        return [{ kind: 'class', module, node }];
      case 'NewExpression':
        return of(node.callee).map((type) =>
          type.kind === 'class' ? { ...type, kind: 'instance' } : UNKNOWN[0]!,
        );
      case 'Identifier':
        return this.named(module, node);
      case 'MemberExpression':
        return this.access(module, node);
      case 'CallExpression':
        return this.call(module, node);
      case 'AwaitExpression':
        return of(node.argument);
      case 'AssignmentExpression':
        return of(node.right);
      case 'ConditionalExpression':
        return [...of(node.consequent), ...of(node.alternate)];
      case 'LogicalExpression':
        return node.operator === '&&' ? of(node.right) : [...of(node.left), ...of(node.right)];
      default:
        return DATA.test(node.type) ? [] : UNKNOWN;
    }
  }

  private imported(module: Module, specifier: string | undefined): Value[] {
    if (specifier === undefined) return UNKNOWN;
    if (isLibrary(specifier)) return [{ kind: 'library', name: 'default' }];
    const open = (): Value[] => {
      const other = module.imported(specifier, true);
      return other ? [{ kind: 'module', module: other }] : UNKNOWN;
    };
    const near = isRelative(specifier) || module.imported(specifier);
    return near ? open() : [{ kind: 'package', open }];
  }

  private named(module: Module, node: Node<'Identifier'>): Value[] {
    const bindings = lookUp({ module, node }, node.name, 'value');
    if (bindings.length === 0) return node.name === 'undefined' ? [] : UNKNOWN;
    const same = (other: Node): boolean =>
      lookUp({ module, node: other }, node.name, 'value')[0]?.node === bindings[0]!.node;
    const assigned = (module.assignments.get(node.name) ?? []).filter(same);
    return [
      ...bindings.flatMap((binding) => this.bound(binding)),
      ...assigned.flatMap((assignment) => this.of(module, assignment)),
      ...assignedMembers(this, module, node.name, same),
    ];
  }

  /** The value of one declaration. */
  bound(binding: Binding): Value[] {
    const { module, node, from, keys, parameter } = binding;
    if (from) {
      // The library may be imported by a path, or through a file of the author's.
      const own = node.specifiers?.some((each) => each.local.name === 'fncli' && !each.exported);
      const whole = this.imported(module, own ? 'fncli' : from.specifier);
      return from.name === '*' ? whole : this.member(whole, from.name);
    }
    const declared = node.type === 'VariableDeclarator';
    const looped = declared && /^For[IO]/.test(module.parents.get(module.parents.get(node)!)!.type);
    let values =
      parameter === undefined
        ? this.of(module, declared ? node.init : node)
        : this.argument(binding);
    if (looped) values = UNKNOWN;
    for (const key of keys) values = key === undefined ? UNKNOWN : this.member(values, key);
    return values;
  }

  private argument({ module, node, parameter }: Binding): Value[] {
    const given = this.frames.get(node);
    if (given) return given(parameter!);
    const followed = [...(this.calls.get(node)?.values() ?? [])];
    if (followed.length > 0) return followed.flatMap((argument) => argument(parameter!));
    const name = nameOf({ module, node });
    const passed = this.callers().flatMap((caller) =>
      caller.calls
        .filter(({ callee }) => name && dottedName(callee).split('.').at(-1) === name)
        .filter(({ callee }) =>
          this.of(caller, callee).some((value) => 'node' in value && value.node === node),
        )
        .flatMap((call) => this.of(caller, call.arguments[parameter!])),
    );
    return passed.length > 0 ? passed : UNKNOWN;
  }

  private access(module: Module, node: Node<'MemberExpression'>): Value[] {
    const key = keyOf(node);
    const name = dottedName(node);
    if (name === 'module.exports' || name === 'exports') return [{ kind: 'module', module }];
    const object: Value[] =
      node.object.name === 'exports' ? [{ kind: 'module', module }] : this.of(module, node.object);
    // Lists and other data are not followed, and may hold anything.
    if (key === undefined || object.length === 0) return UNKNOWN;
    // A class that names its own private member hands it out.
    return this.member(object, key).map((each) =>
      each.hidden ? { ...each, hidden: false } : each,
    );
  }

  private call(module: Module, node: Call): Value[] {
    const { frames } = this;
    const argument: Given = (index) =>
      this.within(frames, () => this.of(module, node.arguments[index]));
    argument.site = { module, node };
    const callee = unwrap(node.callee);
    const name = dottedName(callee);
    if (PASSES_ON.test(name)) {
      const count = name === 'Object.assign' ? node.arguments.length : 1;
      return Array.from({ length: count }, (_, index) => argument(index)).flat();
    }
    if (callee.type === 'MemberExpression' && keyOf(callee) === 'bind')
      return [{ kind: 'unknown', bound: true }];
    if (isSchema({ module, node })) return [];
    if (callee.type === 'MemberExpression' && keyOf(callee) === 'then') {
      return this.results(argument(0), node, () =>
        this.within(frames, () => this.of(module, callee.object)),
      );
    }
    return this.of(module, callee).flatMap((value): Value[] => {
      if (value.kind !== 'library') return this.results([value], node, argument);
      const loaded = (): Value[] => this.results(argument(0), node, () => []);
      const inner = { command: () => argument(0), lazy: loaded }[value.name];
      return inner ? [{ kind: 'wrapped', inner, details: () => argument(1) }] : UNKNOWN;
    });
  }

  /** What calling each of `callees` may return. */
  private results(callees: Value[], call: Node, argument: Given): Value[] {
    return callees.flatMap((callee): Value[] => {
      // Only a function that is given one can be a wrapper, and so worth opening a package for.
      if (
        callee.kind === 'package' &&
        [0, 1].flatMap(argument).some(({ kind }) => kind === 'function')
      )
        return [{ kind: 'package', open: () => this.wrapperFrom(callee.open(), call, argument) }];
      if (callee.kind !== 'function') return callee.kind === 'assigned' ? [] : UNKNOWN;
      const { module, node } = callee;
      this.calls.set(node, (this.calls.get(node) ?? new Map()).set(call, argument));
      const frames = new Map(callee.frames).set(node, argument);
      return this.within(frames, () =>
        returnsOf(node).flatMap((result) => this.of(module, result)),
      );
    });
  }

  /** What a package's function returns, if that is surely a wrapper. Its other work is not followed. */
  private wrapperFrom(callees: Value[], call: Node, argument: Given): Value[] {
    const main = callees.flatMap((each) =>
      each.kind === 'module' ? (this.membersOf(each).get('default')?.() ?? []) : each,
    );
    const made = this.results(main, call, argument);
    const wraps = made.every(
      (each) => each.kind === 'function' && handoffsToGiven(each).length > 0,
    );
    return wraps && made.length > 0 ? made : UNKNOWN;
  }

  membersOf(value: Value): Members {
    if (value.kind === 'assigned') return value.members;
    if (!('module' in value)) return new Map();
    // A class and its instances have different members.
    const own = value.kind === 'module' ? value.module : value.node;
    const key = value.kind === 'class' ? value.node.body : own;
    if (!this.members.has(key)) {
      // Set first, for an object that spreads itself.
      this.members.set(key, new Map());
      this.members.set(key, membersOf(this, value));
    }
    const members = this.members.get(key)!;
    if (value.kind !== 'object' || value.frames.size === 0) return members;
    // Each call of a factory makes an object of its own.
    return new Map([...members].map(([name, of]) => [name, () => this.within(value.frames, of)]));
  }

  member(values: Value[], key: string): Value[] {
    return values.flatMap((value): Value[] => {
      if (value.kind === 'library') return [{ kind: 'library', name: key }];
      if (value.kind === 'package')
        return [{ kind: 'package', open: () => this.member(value.open(), key) }];
      if (value.kind === 'unknown') return UNKNOWN;
      const members = this.membersOf(value);
      const own = members.get(key)?.();
      if (own || value.kind !== 'module')
        return own ?? (key === 'default' && value.kind === 'function' ? [value] : []);
      // CommonJS gives its exports as the default, and the default's members by name.
      return key === 'default' ? [value] : this.member(members.get('default')?.() ?? [], key);
    });
  }
}
