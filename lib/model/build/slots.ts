// From parameters, and the members of their types, to the places that a call's values go to.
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

/** A parameter of the function, or a member of an object that it is given. */
export interface Slot {
  key: string;
  /** The argument, or the option of its plain name. */
  param?: Param;
  /** The objects that it may be, whose members have dotted names. */
  arms?: Slot[][];
  /** fncli supplies it. */
  signal?: boolean;
  /** It must have a value whenever what holds it is passed. */
  needed: boolean;
  /** What it is when nothing is given, where its type lets no one leave it out. */
  absent?: { value: unknown };
  /** Why nothing of it can be typed. */
  faults?: Fault[];
}

/** What is wrong with a parameter or member, and the way out. */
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

/** Every option in a slot, with one for each arm that has it. */
export function paramsIn({ param, arms }: Slot): Param[] {
  const own = param ? [param] : [];
  return arms ? own.concat(arms.flat().flatMap(paramsIn)) : own;
}

/** The properties of a pattern with what the type says of them, and then the members for `...rest`. */
function membersOf({ parameter, shape, annotated }: Declaration, object?: ObjectType): Parameter[] {
  const own = parameter.options?.filter(({ rest }) => !rest) ?? [];
  // Plain fncli needs the types too, to refuse what it would misread.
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

function givenFor(
  parameter: Parameter,
  params: Record<string, ParamDetails>,
): ParamDetails | undefined {
  const keys = keysFor(parameter);
  const [key, other] = Object.keys(params).filter((each) => keys.includes(kebab(each)));
  return other === undefined ? params[key!] : { ...params[key!], ...params[other] };
}

/** Makes the slots of one function. */
export class Slots {
  /** What each argument and option was made from. */
  readonly declarations = new Map<Param, Declaration>();
  /** Every parameter and member that was met, for the keys of `params`. */
  readonly met: Parameter[] = [];
  /** Types that could not be read, which are never left out. */
  readonly unread: Fault[] = [];
  readonly leftOut: Fault[] = [];

  constructor(
    private readonly params: CommandDetails['params'],
    private readonly where: string,
  ) {}

  declare(parameter: Parameter, reading: Reading): Declaration {
    const { params } = this;
    const { name, local = name } = parameter;
    const given = params && givenFor(parameter, params);
    const shown = (isLetter(name) ? local : name) || '{ \u2026 }';
    return declare(parameter, given, reading, `${this.where}, parameter ${shown}`);
  }

  option(declaration: Declaration, reading: Reading): Param {
    const param = makeParam(declaration, true, reading);
    nameOption(param, declaration);
    this.declarations.set(param, declaration);
    return param;
  }

  /** The arms of an object that can be made, or else what stands in the way of the first. */
  arms(holder: Declaration, prefix: string, reading: Reading): Pick<Slot, 'arms' | 'faults'> {
    const { objects } = holder.shape;
    const all = (objects.length > 0 ? objects : [undefined]).map((object) =>
      membersOf(holder, object).map((member) => this.member(member, holder, prefix, reading)),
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
    const literal = member.default?.literal;
    const value =
      holder.shape.objects.length > 1 && member.type ? shapeOf(member.type).value : undefined;
    const allowed =
      value?.only === undefined ? value?.choices?.map((each) => each.value) : [value.only];
    // In `{ format = 'text' }: Text | Xml` the default serves only the arm that it fits.
    if (allowed && typeof literal === 'string' && !allowed.map(String).includes(literal))
      member.default = undefined;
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
    const { parameter, details, shape, annotated } = declaration;
    const { name, options } = parameter;
    this.met.push(parameter);
    if (shape.unread) this.unread.push({ name, why: shape.unread, fix: PARSE_FIX });
    const slot: Slot = { key: key ?? name, needed: false, signal: shape.signal };
    if (shape.signal || shape.unread) return slot;

    if (isOption && (options || shape.objects.length > 0))
      Object.assign(slot, this.arms(declaration, `${name}.`, reading));
    // A pattern can only take an object apart.
    if (shape.value && !options)
      slot.param = isOption
        ? this.option(declaration, reading)
        : makeParam(declaration, false, reading);
    const { param } = slot;
    const idle =
      slot.arms && !param && Object.keys(details).find((each) => ruleOnObject(each) === 'refused');
    if (idle)
      throw mistake(
        declaration.where,
        `${idle} is for one value. Give it to a member, as ${name}.NAME`,
      );

    const omissible = parameter.default || parameter.rest || (annotated && parameter.optional);
    const demanded = annotated ? !details.action : !isOption || options !== undefined;
    if (!omissible && shape.nullable && !shape.optional) slot.absent = { value: null };
    else if (!omissible && demanded) {
      const isOff = param && isFlag(param) && param.only !== true;
      if (shape.optional) slot.absent = { value: undefined };
      else if (isOff || param?.bare?.length === 2)
        slot.absent = { value: param!.type === 'count' ? 0 : false };
      else slot.needed = true;
      // It will be false, whatever a comment says.
      if (isOff && !shape.optional) param.documented = undefined;
    }
    slot.needed = details.required ?? slot.needed;

    if (param) return slot.faults ? { ...slot, faults: undefined } : slot;
    if (slot.arms && (slot.needed || paramsIn(slot).length > 0)) return slot;
    // `name?: never` only keeps a member out of one arm.
    if (!slot.needed && !slot.faults && !shape.opaque) return { ...slot, arms: undefined };
    const what = shape.opaque ?? (shape.objects.length > 0 ? 'an object' : undefined);
    return { ...slot, faults: slot.faults ?? [faultOf(name, what)] };
  }
}
