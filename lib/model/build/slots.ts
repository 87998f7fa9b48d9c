// Builds a function's slots. A slot is a place in the call that a value goes to.
import type { Default, Parameter } from '../../signature/signature.js';
import { PARAM_DETAILS } from '../../tables/details.js';
import { isSingleCharacter, kebab } from '../../text/case.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, ParamDetails } from '../../types.js';
import { definitionError } from '../params/check-details.js';
import { declareParameter, indexedType, onlyMember } from './declaration.js';
import type { Declaration, TypeSettings } from './declaration.js';
import { makeParam } from './make-param.js';
import { isInvalidOptionName, paramsKeysFor, assignSpellings } from './names.js';
import { isFlag, type Param } from '../params/param.js';
import { inputShapeOf, type ObjectType } from './shape.js';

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
  /** Its value when nothing is entered, if its type does not allow it to be left out. */
  absent?: { value: unknown };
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

/** A pattern's properties, merged with their types, and then the members that `...rest` receives. */
function propertiesOf(
  { parameter, shape, annotated }: Declaration,
  object?: ObjectType,
): Parameter[] {
  const own = parameter.options?.filter(({ rest }) => !rest) ?? [];
  // Plain fncli needs the annotations too, in order to refuse what it would misread.
  const type = object ?? onlyMember(parameter.type);
  const members = type?.kind === 'object' ? type.members : [];
  const others = indexedType(type);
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
  const keys = paramsKeysFor(parameter);
  const [key, other] = Object.keys(params).filter((each) => keys.includes(kebab(each)));
  return other === undefined ? params[key!] : { ...params[key!], ...params[other] };
}

/** In `{ format = 'text' }: Text | Xml`, the default applies only to `Text`. */
function allowsItsDefault({ type, default: written }: Parameter): boolean {
  const { onlyValue, choices } = (type && inputShapeOf(type).value) ?? {};
  const allowed = onlyValue === undefined ? choices?.map(({ value }) => value) : [onlyValue];
  return (
    !allowed ||
    typeof written?.literal !== 'string' ||
    allowed.map(String).includes(written.literal)
  );
}

/**
 * Pairs each property of a nested option with its part of that option's default. Giving one property
 * replaces the whole default, so the others must be supplied from there.
 */
function withDefaults(parent: Declaration, object?: ObjectType): [Parameter, Default?][] {
  const properties = propertiesOf(parent, object);
  const { default: whole, options } = parent.parameter;
  if (!whole?.members) {
    const mayBeObject = whole && !whole.empty && (whole.holds === 'record' || !whole.type);
    return properties.map((each) => (mayBeObject && whole.holds !== 'list' ? [each, {}] : [each]));
  }
  const parts = new Map(Object.entries(whole.members));
  const fits = (each: Parameter): boolean =>
    allowsItsDefault({ ...each, default: parts.get(each.name) });
  if (parent.shape.objects[1] && !properties.every(fits)) return properties.map((each) => [each]);
  const isOpen = !options && (!parent.annotated || object?.others);
  const unlisted = [...parts.keys()].filter((key) => !properties.some(({ name }) => name === key));
  const all = properties.concat(isOpen ? unlisted.map((name) => ({ name })) : []);
  return all.map((each) => [each, parts.get(each.name)]);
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
  if (parameter.name === '--') return { absent: { value: [] } };
  if (param && isFlag(param) && param.onlyValue !== true) {
    // The flag will be off, so help must not show a `@default` that says otherwise.
    param.documentedDefault = undefined;
    return { absent: { value: param.type === 'count' ? 0 : false } };
  }
  return param?.bareValues?.length === 2 ? { absent: { value: false } } : { isRequired: true };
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
    return declareParameter(
      parameter,
      fromParams,
      typeSettings,
      `${this.where}, parameter ${shown}`,
    );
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
    const nestedSlot = (member: Parameter, part?: Default): Slot => {
      if (!part || (part.empty && !part.json)) return memberSlot(member);
      const { json, literal } = part;
      // Help shows a literal, but it is not checked against limits as the member's own default is.
      const shown = member.type &&
        literal !== undefined && { ...member.tags, default: String(literal) };
      const written = shown ? { tags: shown, default: undefined } : { default: part };
      const slot = memberSlot({ ...member, ...written, optional: true });
      if (!json) return { ...slot, isRequired: true };
      // The function may change the value, so each call gets a copy.
      return {
        ...slot,
        isRequired: false,
        absent: {
          get value() {
            return JSON.parse(json);
          },
        },
      };
    };
    const all = (objects.length > 0 ? objects : [undefined]).map((object) =>
      prefix
        ? withDefaults(parent, object).map(([member, part]) => nestedSlot(member, part))
        : propertiesOf(parent, object).map(memberSlot),
    );
    const faultsOf = (variant: Slot[]): ParameterFault[] =>
      variant.flatMap(({ isRequired, faults }) => (isRequired && faults) || []);
    const variants = all.filter((variant) => faultsOf(variant).length === 0);
    if (variants.length === 0) return { faults: faultsOf(all[0]!) };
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
    const fix = 'Make it optional, or leave it out with Omit';
    const faults = [
      { name: member.name, why: `${quote(written.name)} cannot be the name of an option`, fix },
    ];
    return {
      key: written.name,
      isRequired: !member.optional && !shape.optional,
      faults,
    };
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
    const slot: Slot = {
      key: key ?? name,
      isRequired: false,
      signal: shape.signal,
      description: details.description,
    };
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
