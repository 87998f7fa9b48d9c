// Builds a function's slots. A slot is a place in the call that a value goes to.
import type { Default, Parameter } from '../../signature/signature.js';
import { PARAM_DETAILS } from '../../tables/details.js';
import { isSingleCharacter, kebab } from '../../text/case.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, ParamDetails } from '../../types.js';
import { definitionError } from '../params/check-details.js';
import { isFlag, type Param } from '../params/param.js';
import { type Declaration, declareParameter, type TypeSettings } from './declaration.js';
import { makeParam } from './make-param.js';
import { assignSpellings, isInvalidOptionName, paramsKeysFor } from './names.js';
import { allowsItsDefault, propertiesOf, withDefaults } from './properties.js';

/** A parameter of the function, or a property of an object that is passed to it. */
export interface Slot {
  key: string;
  /** The argument, or the option `--name`. */
  param?: Param;
  /** For each object type that it may have, the slots of the options `--name.property`. */
  variants?: Slot[][];
  /** It is an `AbortSignal`, which fncli supplies. */
  signal?: boolean;
  /** It must have a value whenever the object that contains it is passed. */
  isRequired: boolean;
  /** Returns its value when nothing is entered, if its type does not allow it to be left out. */
  absent?: () => unknown;
  /** Why it cannot be entered at all. */
  faults?: ParameterFault[];
  /** For help, which has no option to take an object's description from. */
  description?: string;
}

/** What is wrong with a parameter or member, and how to fix it. */
export interface ParameterFault {
  name: string;
  why: string;
  fix: string;
}

const ruleOnObject = (name: string): string => PARAM_DETAILS[name as keyof ParamDetails].onObject;

const PARSE_FIX = 'Give it a `type` such as json, or a `parse` function';

function unsupportedTypeFault(name: string, what = 'a type with no value'): ParameterFault {
  // An interface that was embedded by 1.1 describes a recursive type as one that "holds itself".
  const isData = /^an? (?:list|record|tuple|object)\b|recursive type|holds itself/.test(what);
  const fix = isData
    ? PARSE_FIX
    : 'Make it optional, or give it a `parse` function that creates one from a string';
  return { name, why: `${what} cannot be read from a command line`, fix };
}

/** Every option in a slot. An option that several union members have appears once for each. */
export function paramsIn({ param, variants }: Slot): Param[] {
  const own = param ? [param] : [];
  return variants ? own.concat(variants.flat().flatMap(paramsIn)) : own;
}

/** The faults that make an object or a call impossible, because their slots cannot be left out. */
export const requiredFaults = (slots: Slot[]): ParameterFault[] =>
  slots.flatMap(({ isRequired, faults }) => (isRequired && faults) || []);

function entryInParams(
  parameter: Parameter,
  params: Record<string, ParamDetails>,
): ParamDetails | undefined {
  const keys = paramsKeysFor(parameter);
  const [key, other] = Object.keys(params).filter((each) => keys.includes(kebab(each)));
  return other === undefined ? params[key!] : { ...params[key!], ...params[other] };
}

/** What happens when nothing is entered for a slot: it gets a value, is an error, or is left out. */
function whenAbsent(
  declaration: Declaration,
  param: Param | undefined,
  isOption: boolean,
): Partial<Slot> {
  const { parameter, details, shape, annotated } = declaration;
  if (parameter.default || parameter.rest || (annotated && parameter.optional)) return {};
  if (shape.nullable && !shape.optional) return { absent: () => null };
  if (annotated ? details.action : isOption && !parameter.options) return {};
  if (shape.optional) return { absent: () => undefined };
  if (parameter.name === '--') return { absent: () => [] };
  if (param && isFlag(param) && param.onlyValue !== true) {
    // The flag will be off, so help must not show a `@default` that says otherwise.
    param.documentedDefault = undefined;
    return { absent: () => (param.type === 'count' ? 0 : false) };
  }
  return param?.bareValues?.length === 2 ? { absent: () => false } : { isRequired: true };
}

/** Makes the slot of a nested option. `part` is its share of the default of the object around it. */
function slotWithDefault(
  member: Parameter,
  part: Default | undefined,
  makeSlot: (member: Parameter) => Slot,
): Slot {
  if (!part || (part.empty && !part.json)) return makeSlot(member);
  const { json, literal } = part;
  // Help shows a literal, but it is not checked against limits as the member's own default is.
  const written =
    member.type && literal !== undefined
      ? { tags: { ...member.tags, default: String(literal) }, default: undefined }
      : { default: part };
  const slot = makeSlot({ ...member, ...written, optional: true });
  if (!json) return { ...slot, isRequired: true };
  // The function may change the value, so each call gets a copy.
  return { ...slot, isRequired: false, absent: () => JSON.parse(json) };
}

export class SlotBuilder {
  /** What each argument and option was made from. */
  readonly declarations = new Map<Param, Declaration>();
  /** Every parameter and property so far, which the keys of `params` are checked against. */
  readonly seen: Parameter[] = [];
  /** Types that could not be read. Each is an error, even if its parameter is optional. */
  readonly unread: ParameterFault[] = [];
  readonly leftOut: ParameterFault[] = [];

  constructor(
    private readonly params: CommandDetails['params'],
    private readonly where: string,
  ) {}

  declare(parameter: Parameter, typeSettings: TypeSettings): Declaration {
    const { params } = this;
    const { name, local = name } = parameter;
    const fromParams = params && entryInParams(parameter, params);
    const shown = (isSingleCharacter(name) ? local : name) || '{ \u2026 }';
    const where = `${this.where}, parameter ${shown}`;
    return declareParameter(parameter, fromParams, typeSettings, where);
  }

  makeOption(declaration: Declaration, typeSettings: TypeSettings): Param {
    const param = makeParam(declaration, true, typeSettings);
    assignSpellings(param, declaration);
    this.declarations.set(param, declaration);
    return param;
  }

  /** The slots of each object type that can be entered. If none can, returns the first's faults. */
  objectSlots(
    parent: Declaration,
    prefix: string,
    typeSettings: TypeSettings,
  ): Pick<Slot, 'variants' | 'faults'> {
    const { objects } = parent.shape;
    const memberSlot = (member: Parameter): Slot =>
      this.makeMemberSlot(member, parent, prefix, typeSettings);
    const all = (objects.length > 0 ? objects : [undefined]).map((object) =>
      prefix
        ? withDefaults(parent, object).map(([member, part]) =>
            slotWithDefault(member, part, memberSlot),
          )
        : propertiesOf(parent, object).map(memberSlot),
    );

    const variants = all.filter((variant) => requiredFaults(variant).length === 0);
    if (variants.length === 0) return { faults: requiredFaults(all[0]!) };
    this.leftOut.push(...all.flat().flatMap(({ faults }) => faults ?? []));
    return { variants };
  }

  private makeMemberSlot(
    written: Parameter,
    parent: Declaration,
    prefix: string,
    typeSettings: TypeSettings,
  ): Slot {
    const member = { ...written };
    member.name = prefix + written.name;
    if (written.local) member.local = prefix + written.local;
    if (parent.shape.objects.length > 1 && !allowsItsDefault(member)) member.default = undefined;
    const declaration = this.declare(member, typeSettings);
    if (prefix) {
      const inherited = Object.entries(parent.details).filter(
        ([name]) => ruleOnObject(name) === 'inherited',
      );
      declaration.details = { ...Object.fromEntries(inherited), ...declaration.details };
    }
    const isOwn = parent.parameter.options?.some(({ name }) => name === written.name);
    // A member that only JSDoc declares would not be an option at all without that type.
    if (!isOwn && declaration.shape.ignored)
      declaration.shape = { objects: [], opaque: declaration.shape.ignored };
    // A member such as `__internal` is not meant for users. If it is a plain value, it is hidden.
    const { shape } = declaration;
    const isInternal = !isOwn && written.name.startsWith('__');
    if (isInternal && (member.optional || shape.optional))
      declaration.details = { hidden: true, ...declaration.details };
    const isUnusable = isInternal && (!shape.value || shape.unread || shape.objects.length > 0);
    // minimist's `'--'?: boolean` is a setting, and cannot receive the words after `--`.
    const takesRest = member.name === '--' && shape.value?.collection === 'list';
    if (isOwn || takesRest || !(isInvalidOptionName(written.name) || isUnusable)) {
      return this.makeSlot(declaration, true, typeSettings, written.name);
    }
    const why = `${quote(written.name)} cannot be the name of an option`;
    const faults = [{ name: member.name, why, fix: 'Make it optional, or leave it out with Omit' }];
    return { key: written.name, isRequired: !member.optional && !shape.optional, faults };
  }

  makeSlot(
    declaration: Declaration,
    isOption: boolean,
    typeSettings: TypeSettings,
    key?: string,
  ): Slot {
    const { parameter, details, shape } = declaration;
    const { name, options } = parameter;
    this.seen.push(parameter);
    const { description } = details;
    const slot: Slot = { key: key ?? name, isRequired: false, signal: shape.signal, description };
    if (shape.unread) {
      const fault = { name, why: shape.unread, fix: PARSE_FIX };
      if (parameter.type?.kind === 'unread' && parameter.type.leftOut) slot.faults = [fault];
      else this.unread.push(fault);
    } else if (shape.dropped) {
      const why = `the ${shape.dropped} in its type, because another member of the union is used`;
      this.leftOut.push({ name, why, fix: PARSE_FIX });
    }
    if (shape.signal || shape.unread) return slot;

    if (isOption && (options || shape.objects.length > 0))
      Object.assign(slot, this.objectSlots(declaration, `${name}.`, typeSettings));
    // A destructuring pattern needs an object, so it cannot also take a single word.
    if (shape.value && !options)
      slot.param = isOption
        ? this.makeOption(declaration, typeSettings)
        : makeParam(declaration, false, typeSettings);
    const { param } = slot;
    const misplaced =
      slot.variants &&
      !param &&
      Object.keys(details).find((each) => ruleOnObject(each) === 'refused');
    if (misplaced)
      throw definitionError(
        declaration.where,
        `${misplaced} is for one value. Give it to a member, as ${name}.NAME`,
      );

    Object.assign(slot, whenAbsent(declaration, param, isOption));
    slot.isRequired = details.required ?? slot.isRequired;

    if (param) return slot.faults ? { ...slot, faults: undefined } : slot;
    if (slot.variants && (slot.isRequired || paramsIn(slot).length > 0)) return slot;
    // `name?: never` only excludes a property from one member of a union.
    if (!slot.isRequired && !slot.faults && !shape.opaque) return { ...slot, variants: undefined };
    const what = shape.opaque ?? (shape.objects.length > 0 ? 'an object' : undefined);
    return { ...slot, faults: slot.faults ?? [unsupportedTypeFault(name, what)] };
  }
}
