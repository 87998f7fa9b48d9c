// Finds the possible values of an expression from its syntax. None of the program's code is run.
import { getOrAdd } from '../../util/memo.js';
import type { CallNode, Node } from '../function/ast.js';
import {
  dottedName,
  isFunction,
  lastName,
  propertyKey,
  stringOf,
  unwrapExpression,
} from '../function/syntax.js';
import { type Binding, lookUp } from '../modules/bindings.js';
import { callsToWrappedFunction } from '../modules/forwarding.js';
import { functionName, returnedExpressions } from '../modules/function-context.js';
import type { ImportGraph } from '../modules/import-graph.js';
import { mayExport, type Module, type NodeInModule } from '../modules/module.js';
import { specifierOf } from '../modules/parse-file.js';
import { isLibrary, isRelative } from '../modules/specifiers.js';
import { findChanges, isPassedInline } from './changes.js';
import {
  assignedMembers,
  classMembers,
  mergeMembers,
  moduleMembers,
  objectMembers,
} from './members.js';
import {
  type CallArguments,
  type CallFrames,
  type ClassValue,
  type StaticMembers,
  type StaticValue,
  UNKNOWN_KEYS,
} from './static-value.js';
import { isZodSchema } from './zod-schema.js';

const UNKNOWN: StaticValue[] = [{ kind: 'unknown' }];
const DATA_NODE = /^(?:Literal|TemplateLiteral|ArrayExpression|(?:Unary|Binary)Expression)$/;
// These functions return their argument. The ones with underscores are emitted by compilers.
const RETURNS_ARGUMENT =
  /^(?:Object\.(?:freeze|seal)|Promise\.resolve|__import(?:Default|Star)|__toESM|__name|_interop\w+)$/;

/** In minified code, the calls that lead to one value can multiply without end. */
const MAX_STEPS = 20_000;

/** Represents a value without members, such as the `undefined` of `flag ? extra : undefined`. */
const NO_MEMBERS: StaticValue = { kind: 'assigned', members: new Map() };

/** Marks an object as possibly absent, so that spreading it does not certainly replace members. */
const orAbsent = (values: StaticValue[]): StaticValue[] =>
  values.some(({ kind }) => /^(?:object|module|package)$/.test(kind))
    ? [...values, NO_MEMBERS]
    : values;

interface EvaluatorOptions {
  /** With the program's files, the evaluator also finds later changes to objects. */
  program?: { graph: ImportGraph; roots: string[] };
  /** Any other import has an unknown value. */
  mayFollow?: (from: Module, specifier: string) => boolean;
}

export class Evaluator {
  private readonly inProgress = new Set<Node>();
  private readonly memberCache = new Map<object, StaticMembers>();
  /** For each function, the calls of it that have been evaluated so far. */
  private readonly knownCalls = new Map<Node, Map<Node, CallArguments>>();
  /** The factory calls whose members are being listed, since a factory may spread its own result. */
  private readonly factoryCallsInProgress = new Set<Node>();
  private frames: CallFrames = new Map();
  /** How many expressions have been evaluated for the outermost one. */
  private steps = 0;

  /** `callers` returns the modules to search for calls of a function that wraps fncli. */
  constructor(
    private readonly callers: () => Module[],
    private readonly options: EvaluatorOptions = {},
    private readonly changeCache = new Map<Node, StaticMembers[]>(),
  ) {}

  /** Returns every value that the expression may have. Data such as `1` or `[]` is left out. */
  evaluate(module: Module, expression: Node | null | undefined): StaticValue[] {
    const node = expression && unwrapExpression(expression);
    if (!node || this.inProgress.has(node)) return [];
    this.steps = this.inProgress.size === 0 ? 0 : this.steps + 1;
    if (this.steps > MAX_STEPS) return UNKNOWN;
    this.inProgress.add(node);
    try {
      return this.evaluateNode(module, node);
    } finally {
      this.inProgress.delete(node);
    }
  }

  /** Runs `evaluate` with the parameters of the enclosing functions bound as in `frames`. */
  withFrames<T>(frames: CallFrames, evaluate: () => T): T {
    const previous = this.frames;
    this.frames = frames;
    try {
      return evaluate();
    } finally {
      this.frames = previous;
    }
  }

  private evaluateNode(module: Module, node: Node): StaticValue[] {
    const anyOf = (...nodes: Node[]) => nodes.flatMap((each) => this.evaluate(module, each));
    const specifier = specifierOf(node);
    if (specifier) return this.evaluateImport(module, stringOf(specifier));
    if (isFunction(node)) return [{ kind: 'function', module, node, frames: this.frames }];
    switch (node.type) {
      case 'ObjectExpression':
        return [{ kind: 'object', module, node, frames: this.frames }];
      case 'ClassDeclaration':
      case 'ClassExpression':
        return [{ kind: 'class', module, node }];
      case 'NewExpression':
        return anyOf(node.callee).flatMap((callee) =>
          callee.kind === 'class'
            ? { ...callee, kind: 'instance', createdBy: { module, node } }
            : UNKNOWN,
        );
      case 'Identifier':
        return this.evaluateIdentifier(module, node);
      case 'MemberExpression':
        return this.evaluateMemberAccess(module, node);
      case 'CallExpression':
        return this.evaluateCall(module, node);
      case 'AwaitExpression':
        return anyOf(node.argument);
      case 'AssignmentExpression':
        return anyOf(node.right);
      case 'ConditionalExpression': {
        const branches = [anyOf(node.consequent), anyOf(node.alternate)];
        return branches.every((each) => each.length > 0)
          ? branches.flat()
          : orAbsent(branches.flat());
      }
      case 'LogicalExpression':
        return node.operator === '&&' ? orAbsent(anyOf(node.right)) : anyOf(node.left, node.right);
      default:
        return DATA_NODE.test(node.type) ? [] : UNKNOWN;
    }
  }

  private evaluateImport(module: Module, specifier: string | undefined): StaticValue[] {
    if (specifier === undefined) return UNKNOWN;
    if (isLibrary(specifier)) return [{ kind: 'library', name: 'default' }];
    if (this.options.mayFollow?.(module, specifier) === false) return UNKNOWN;
    const load = (): StaticValue[] => {
      const imported = module.imported(specifier, true);
      return imported ? [{ kind: 'module', module: imported }] : UNKNOWN;
    };
    const isInProject = isRelative(specifier) || module.imported(specifier);
    return isInProject ? load() : [{ kind: 'package', load }];
  }

  private evaluateIdentifier(module: Module, node: Node<'Identifier'>): StaticValue[] {
    const bindings = lookUp({ module, node }, node.name, 'value');
    if (bindings.length === 0) return node.name === 'undefined' ? [] : UNKNOWN;
    const isSameVariable = (other: Node): boolean =>
      lookUp({ module, node: other }, node.name, 'value')[0]?.node === bindings[0]!.node;
    const assignments = (module.assignments.get(node.name) ?? []).filter(isSameVariable);
    const initial = bindings.flatMap((binding) => this.evaluateBinding(binding));
    const later = assignments.flatMap((assignment) => this.evaluate(module, assignment));
    return [
      ...(initial.length > 0 ? [...initial, ...later] : orAbsent(later)),
      ...assignedMembers(this, module, node.name, isSameVariable),
    ];
  }

  evaluateBinding(binding: Binding): StaticValue[] {
    const { module, node, from, keys, parameter } = binding;
    if (from) {
      // An import named `fncli` is the library, even if it comes from a path or a re-export.
      const isFncli = node.specifiers?.some(
        (each) => each.local.name === 'fncli' && !each.exported,
      );
      const namespace = this.evaluateImport(module, isFncli ? 'fncli' : from.specifier);
      return from.name === '*' ? namespace : this.member(namespace, from.name);
    }
    const isVariable = node.type === 'VariableDeclarator';
    const statement = isVariable && module.parents.get(module.parents.get(node)!)!;
    let values =
      parameter === undefined
        ? this.evaluate(module, isVariable ? node.init : node)
        : this.evaluateParameter(binding, parameter);
    if (statement && /^For(?:In|Of)/.test(statement.type)) values = UNKNOWN;
    for (const key of keys) values = key === undefined ? UNKNOWN : this.member(values, key);
    return values;
  }

  private evaluateParameter({ module, node: fn }: Binding, index: number): StaticValue[] {
    const currentCall = this.frames.get(fn);
    const calls = currentCall ? [currentCall] : [...(this.knownCalls.get(fn)?.values() ?? [])];
    if (calls.length > 0) return calls.flatMap((argumentAt) => argumentAt(index));
    const name = functionName({ module, node: fn });
    const isFn = (value: StaticValue): boolean => 'node' in value && value.node === fn;
    const passed = this.callers().flatMap((caller) =>
      caller.calls
        .filter(({ callee }) => name && lastName(callee) === name)
        .filter(({ callee }) => this.evaluate(caller, callee).some(isFn))
        .flatMap((call) => this.evaluate(caller, call.arguments[index])),
    );
    return passed.length > 0 ? passed : UNKNOWN;
  }

  private evaluateMemberAccess(module: Module, node: Node<'MemberExpression'>): StaticValue[] {
    const key = propertyKey(node);
    const thisModule: StaticValue[] = [{ kind: 'module', module }];
    if (['module.exports', 'exports'].includes(dottedName(node))) return thisModule;
    const object = node.object.name === 'exports' ? thisModule : this.evaluate(module, node.object);
    // Arrays and other data are not evaluated, so their members could be anything.
    if (key === undefined || object.length === 0) return UNKNOWN;
    // A class that refers to its own private member is exposing it on purpose.
    return this.member(object, key).map((each) => ({ ...each, isPrivate: false }));
  }

  private evaluateCall(module: Module, node: CallNode): StaticValue[] {
    const { frames } = this;
    const evaluateHere = (expression?: Node): StaticValue[] =>
      this.withFrames(frames, () => this.evaluate(module, expression));
    const argumentAt: CallArguments = (index) => evaluateHere(node.arguments[index]);
    argumentAt.callSite = { module, node };
    const callee = unwrapExpression(node.callee);
    const name = dottedName(callee);
    // `objectMembers` applies the other arguments. The second value shows that there are some.
    if (name === 'Object.assign' && node.arguments[0]?.type === 'ObjectExpression')
      return orAbsent(argumentAt(0));
    if (name === 'Object.assign') return node.arguments.flatMap((each) => evaluateHere(each));
    if (RETURNS_ARGUMENT.test(name)) return argumentAt(0);
    const method = callee.type === 'MemberExpression' && propertyKey(callee);
    if (method === 'bind') return [{ kind: 'unknown', isBoundFunction: true }];
    if (isZodSchema({ module, node })) return [];
    if (method === 'then')
      return this.returnValues(argumentAt(0), node, () => evaluateHere(callee.object));
    return this.evaluate(module, callee).flatMap((value): StaticValue[] => {
      if (value.kind !== 'library') return this.returnValues([value], node, argumentAt);
      const lazy = (): StaticValue[] => this.returnValues(argumentAt(0), node, () => []);
      const inner = { command: () => argumentAt(0), lazy }[value.name];
      return inner ? [{ kind: 'wrapped', inner, details: () => argumentAt(1) }] : UNKNOWN;
    });
  }

  private returnValues(callees: StaticValue[], call: Node, args: CallArguments): StaticValue[] {
    return callees.flatMap((callee): StaticValue[] => {
      // A package is worth parsing only for a wrapper, and a wrapper has to be passed a function.
      if (callee.kind === 'package' && [0, 1].flatMap(args).some(({ kind }) => kind === 'function'))
        return [{ kind: 'package', load: () => this.packageWrapper(callee.load(), call, args) }];
      if (callee.kind !== 'function') return callee.kind === 'assigned' ? [] : UNKNOWN;
      const { module, node } = callee;
      getOrAdd(this.knownCalls, node, () => new Map()).set(call, args);
      return this.withFrames(new Map(callee.frames).set(node, args), () =>
        returnedExpressions(node).flatMap((result) => this.evaluate(module, result)),
      );
    });
  }

  /** The result of a package's function is used only if it is certainly a wrapper. */
  private packageWrapper(callees: StaticValue[], call: Node, args: CallArguments): StaticValue[] {
    const functions = callees.flatMap((each) =>
      each.kind === 'module' ? (this.membersOf(each).get('default')?.() ?? []) : each,
    );
    const results = this.returnValues(functions, call, args);
    const areWrappers = results.every(
      (each) => each.kind === 'function' && callsToWrappedFunction(each).length > 0,
    );
    return areWrappers && results.length > 0 ? results : UNKNOWN;
  }

  private cached(key: object, listMembers: () => StaticMembers): StaticMembers {
    if (!this.memberCache.has(key)) {
      // The empty entry ends the recursion for an object that spreads itself.
      this.memberCache.set(key, new Map());
      this.memberCache.set(key, listMembers());
    }
    return this.memberCache.get(key)!;
  }

  membersOf(value: StaticValue): StaticMembers {
    const { kind } = value;
    if (kind === 'assigned') return value.members;
    if (kind === 'module')
      return this.cached(value.module, () => moduleMembers(this, value.module));
    // A class and its instances have different members, so they need different cache keys.
    if (kind === 'class') return this.cached(value.node.body, () => classMembers(this, value));
    if (kind === 'instance') return this.instanceMembers(value);
    if (kind !== 'object') return new Map();
    const { frames } = value;
    const listMembers = (): StaticMembers => this.withChanges(value, objectMembers(this, value));
    if (frames.size === 0) return this.cached(value.node, listMembers);
    // Each call of a factory function creates its own object, from that call's arguments.
    const call = [...frames.values()].at(-1)!.callSite?.node ?? value.node;
    if (this.factoryCallsInProgress.has(call)) return new Map();
    this.factoryCallsInProgress.add(call);
    const members = this.withFrames(frames, listMembers);
    this.factoryCallsInProgress.delete(call);
    return new Map([...members].map(([key, get]) => [key, () => this.withFrames(frames, get)]));
  }

  /** The instances of a class share their members, but each may have its own type arguments. */
  private instanceMembers(instance: ClassValue): StaticMembers {
    const { node, createdBy } = instance;
    const members = this.cached(node, () =>
      this.withChanges(instance, classMembers(this, instance)),
    );
    const onInstance = (value: StaticValue): StaticValue =>
      value.kind === 'function' ? { ...value, createdBy } : value;
    return new Map([...members].map(([key, get]) => [key, () => get().map(onInstance)]));
  }

  private withChanges(object: StaticValue & NodeInModule, members: StaticMembers): StaticMembers {
    const { program } = this.options;
    if (!program || isPassedInline(this, object)) return members;
    if (!this.changeCache.has(object.node)) {
      const { graph, roots } = program;
      const { module } = object;
      const importers = mayExport(module)
        ? [...roots, ...graph.leadingTo(roots, (path) => path === module.path)]
        : [];
      const paths = new Set([module.path, ...importers]);
      const modules = [...paths].flatMap((path) => module.open(path) ?? []);
      const evaluator = new Evaluator(() => modules, this.options, this.changeCache);
      const nearby = new Evaluator(() => [], {
        mayFollow: (from, specifier) => paths.has(graph.importsOf(from.path).get(specifier) ?? ''),
      });
      this.changeCache.set(object.node, []);
      this.changeCache.set(object.node, findChanges(object, { modules, evaluator, nearby, paths }));
    }
    for (const change of this.changeCache.get(object.node)!) mergeMembers(members, change);
    return members;
  }

  member(objects: StaticValue[], key: string): StaticValue[] {
    return objects.flatMap((object): StaticValue[] => {
      if (object.kind === 'library') return [{ kind: 'library', name: key }];
      if (object.kind === 'package')
        return [{ kind: 'package', load: () => this.member(object.load(), key) }];
      if (object.kind === 'unknown') return UNKNOWN;
      if (object.kind === 'change') return [object];
      const members = this.membersOf(object);
      if (members.has(key)) return members.get(key)!();
      if (members.has(UNKNOWN_KEYS) && key !== 'default') return members.get(UNKNOWN_KEYS)!();
      // In CommonJS, `module.exports` is the default export, and its members are the named exports.
      if (key === 'default') return ['module', 'function'].includes(object.kind) ? [object] : [];
      return object.kind === 'module' ? this.member(members.get('default')?.() ?? [], key) : [];
    });
  }
}
