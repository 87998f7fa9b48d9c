// Builds a function's slots. A slot is a place in the call that a value goes to.
import type { Parameter } from '../../signature/signature.js';
import { PARAM_DETAILS } from '../../tables/details.js';
import { isLetter, kebab } from '../../text/case.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, ParamDetails } from '../../types.js';
import { mistake } from '../params/check-details.js';
import { declare, onlyArm } from './declaration.js';
import type { Declaration, Reading } from './declaration.js';
import { makeParam } from './make-param.js';
import { isUntypable, keysFor, nameOption } from './names.js';
import { isFlag } from '../params/param.js';
import type { Param } from '../params/param.js';
import { shapeOf } from './shape.js';
import type { ObjectType } from './shape.js';

/** A parameter of the function, or a property of an object that is passed to it. */
export interface Slot {
  key: string;
  /** The argument, or the option `--name`. */
  param?: Param;
  /** For each object type that it may have, the slots of the options `--name.property`. */
  arms?: Slot[][];
  /** It is an `AbortSignal`, which fncli supplies. */
  signal?: boolean;
  /** It must have a value whenever the object that contains it is passed. */
  needed: boolean;
  /** Its value when nothing is entered, if its type does not allow it to be left out. */
  absent?: { value: unknown };
  /** Why it cannot be entered at all. */
  faults?: Fault[];
}

/** What is wrong with a parameter or member, and how to fix it. */
export interface Fault {
  name: string;
  why: string;
  fix: string;
}

const ruleOnObject = (name: string): string => PARAM_DETAILS[name as keyof ParamDetails].onObject;

const PARSE_FIX = 'Give it a `type` such as json, or a `parse` function';

function faultOf(name: string, what = 'a type with no value'): Fault {
  const isData = /^an? (?:list|record|tuple|object)\b|holds itself/.test(what);
  const fix = isData
    ? PARSE_FIX
    : 'Make it optional, or give it a `parse` function that makes one from text';
  return { name, why: `${what} cannot be read from a command line`, fix };
}

/** Every option in a slot. An option that several union members have appears once for each. */
export function paramsIn({ param, arms }: Slot): Param[] {
  const own = param ? [param] : [];
  return arms ? own.concat(arms.flat().flatMap(paramsIn)) : own;
}

/** A pattern's properties, merged with their types, and then the members that `...rest` receives. */
function propertiesOf(
  { parameter, shape, annotated }: Declaration,
  object?: ObjectType,
): Parameter[] {
  const own = parameter.options?.filter(({ rest }) => !rest) ?? [];
  // Plain fncli needs the annotations too, in order to refuse what it would misread.
  const type = object ?? onlyArm(parameter.type);
  const members = type?.kind === 'object' ? type.members : [];
  const others =
    type?.kind === 'record' ? type.item : type?.kind === 'object' ? type.others : undefined;
  const named = own.flatMap((option): Parameter | [] => {
    const member = members.find(({ name }) => name === option.name);
    if (!member && shape.objects.length > 1 && !others) return [];
    if (!member)
      return option.type || !others ? option : { ...option, type: others, optional: true };
    const tags = object && member.tags ? { ...member.tags, ...option.tags } : option.tags;
    return { ...member, ...option, tags, type: member.type ?? option.type };
  });
  if (!object || (annotated && own.length === parameter.options?.length)) return named;
  const unnamed = own.length === parameter.options?.length ? [] : members;
  return named.concat(unnamed.filter(({ name }) => !own.some((each) => each.name === name)));
}

function entryInParams(
  parameter: Parameter,
  params: Record<string, ParamDetails>,
): ParamDetails | undefined {
  const keys = keysFor(parameter);
  const [key, other] = Object.keys(params).filter((each) => keys.includes(kebab(each)));
  return other === undefined ? params[key!] : { ...params[key!], ...params[other] };
}

/** In `{ format = 'text' }: Text | Xml`, the default applies only to `Text`. */
function allowsItsDefault({ type, default: written }: Parameter): boolean {
  const { only, choices } = (type && shapeOf(type).value) ?? {};
  const allowed = only === undefined ? choices?.map(({ value }) => value) : [only];
  return (
    !allowed ||
    typeof written?.literal !== 'string' ||
    allowed.map(String).includes(written.literal)
  );
}

/** What happens when nothing is entered for a slot: it gets a value, is an error, or is left out. */
function whenAbsent(
  declaration: Declaration,
  param: Param | undefined,
  isOption: boolean,
): Partial<Slot> {
  const { parameter, details, shape, annotated } = declaration;
  if (parameter.default || parameter.rest || (annotated && parameter.optional)) return {};
  if (shape.nullable && !shape.optional) return { absent: { value: null } };
  if (annotated ? details.action : isOption && !parameter.options) return {};
  if (shape.optional) return { absent: { value: undefined } };
  if (param && isFlag(param) && param.only !== true) {
    // The flag will be off, so help must not show a `@default` that says otherwise.
    param.documented = undefined;
    return { absent: { value: param.type === 'count' ? 0 : false } };
  }
  return param?.bare?.length === 2 ? { absent: { value: false } } : { needed: true };
}

export class Slots {
  /** What each argument and option was made from. */
  readonly declarations = new Map<Param, Declaration>();
  /** Every parameter and property so far, which the keys of `params` are checked against. */
  readonly met: Parameter[] = [];
  /** Types that could not be read. Each is an error, even if its parameter is optional. */
  readonly unread: Fault[] = [];
  readonly leftOut: Fault[] = [];

  constructor(
    private readonly params: CommandDetails['params'],
    private readonly where: string,
  ) {}

  declare(parameter: Parameter, reading: Reading): Declaration {
    const { params } = this;
    const { name, local = name } = parameter;
    const given = params && entryInParams(parameter, params);
    const shown = (isLetter(name) ? local : name) || '{ \u2026 }';
    return declare(parameter, given, reading, `${this.where}, parameter ${shown}`);
  }

  option(declaration: Declaration, reading: Reading): Param {
    const param = makeParam(declaration, true, reading);
    nameOption(param, declaration);
    this.declarations.set(param, declaration);
    return param;
  }

  /** The object types of a union that can be entered, or else the faults of the first one. */
  arms(holder: Declaration, prefix: string, reading: Reading): Pick<Slot, 'arms' | 'faults'> {
    const { objects } = holder.shape;
    const all = (objects.length > 0 ? objects : [undefined]).map((object) =>
      propertiesOf(holder, object).map((member) => this.member(member, holder, prefix, reading)),
    );
    const faultsOf = (arm: Slot[]): Fault[] =>
      arm.flatMap(({ needed, faults }) => (needed && faults) || []);
    const arms = all.filter((arm) => faultsOf(arm).length === 0);
    if (arms.length === 0) return { faults: faultsOf(all[0]!) };
    this.leftOut.push(...all.flat().flatMap(({ faults }) => faults ?? []));
    return { arms };
  }

  private member(written: Parameter, holder: Declaration, prefix: string, reading: Reading): Slot {
    const member = { ...written };
    member.name = prefix + written.name;
    if (written.local) member.local = prefix + written.local;
    if (holder.shape.objects.length > 1 && !allowsItsDefault(member)) member.default = undefined;
    const declaration = this.declare(member, reading);
    if (prefix) {
      const inherited = Object.entries(holder.details).filter(
        ([name]) => ruleOnObject(name) === 'inherited',
      );
      declaration.details = { ...Object.fromEntries(inherited), ...declaration.details };
    }
    const isOwn = holder.parameter.options?.some(({ name }) => name === written.name);
    if (isOwn || !(isUntypable(written.name) || written.name.startsWith('__'))) {
      return this.slot(declaration, true, reading, written.name);
    }
    const fix = 'Make it optional, or leave it out with Omit';
    const faults = [
      { name: member.name, why: `${quote(written.name)} cannot be the name of an option`, fix },
    ];
    return { key: written.name, needed: !member.optional && !declaration.shape.optional, faults };
  }

  slot(declaration: Declaration, isOption: boolean, reading: Reading, key?: string): Slot {
    const { parameter, details, shape } = declaration;
    const { name, options } = parameter;
    this.met.push(parameter);
    if (shape.unread) this.unread.push({ name, why: shape.unread, fix: PARSE_FIX });
    const slot: Slot = { key: key ?? name, needed: false, signal: shape.signal };
    if (shape.signal || shape.unread) return slot;

    if (isOption && (options || shape.objects.length > 0))
      Object.assign(slot, this.arms(declaration, `${name}.`, reading));
    // A destructuring pattern needs an object, so it cannot also take a single word.
    if (shape.value && !options)
      slot.param = isOption
        ? this.option(declaration, reading)
        : makeParam(declaration, false, reading);
    const { param } = slot;
    const misplaced =
      slot.arms && !param && Object.keys(details).find((each) => ruleOnObject(each) === 'refused');
    if (misplaced)
      throw mistake(
        declaration.where,
        `${misplaced} is for one value. Give it to a member, as ${name}.NAME`,
      );

    Object.assign(slot, whenAbsent(declaration, param, isOption));
    slot.needed = details.required ?? slot.needed;

    if (param) return slot.faults ? { ...slot, faults: undefined } : slot;
    if (slot.arms && (slot.needed || paramsIn(slot).length > 0)) return slot;
    // `name?: never` only excludes a property from one member of a union.
    if (!slot.needed && !slot.faults && !shape.opaque) return { ...slot, arms: undefined };
    const what = shape.opaque ?? (shape.objects.length > 0 ? 'an object' : undefined);
    return { ...slot, faults: slot.faults ?? [faultOf(name, what)] };
  }
}
