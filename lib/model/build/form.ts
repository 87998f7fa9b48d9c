import { DefinitionError } from '../../errors.js';
import type { Default, Parameter, Signature, Type } from '../../signature/signature.js';
import { isValueType } from '../../tables/value-types.js';
import { camel, kebab } from '../../text/case.js';
import { suggestNearest } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, Schema } from '../../types.js';
import { definitionError } from '../params/check-details.js';
import type { Param } from '../params/param.js';
import {
  type Declaration,
  indexedType,
  isBareObject,
  onlyMember,
  type TypeSettings,
} from './declaration.js';
import { typedFix } from './make-param.js';
import { assignEnvNames, paramsKeysFor } from './names.js';
import { flattenOptions } from './options.js';
import { applySchemaType } from './schema.js';
import { type InputShape, inputShapeOf, unionMembers } from './shape.js';
import { type ParameterFault, paramsIn, requiredFaults, type Slot, SlotBuilder } from './slots.js';

/** What one function takes from a command line, and where each value goes in its call. */
export interface Form {
  arguments: Param[];
  options: Param[];
  /** The function's parameters in order. */
  slots: Slot[];
  /** The parameter that receives the options object. */
  optionsSlot?: Slot;
  /** The last argument is a `...rest` parameter. */
  hasRestArgument: boolean;
  /** Undeclared options are passed to the function too. */
  acceptsUndeclared: boolean;
  /** The schema that validates the whole options object. */
  schema?: Schema;
  /** The optional parameters and members that cannot be entered on a command line. */
  leftOut: ParameterFault[];
  /** The keys of `params` that name a built-in option and none of the function's parameters. */
  builtinKeys?: string[];
}

export interface FormSettings extends TypeSettings {
  envPrefix?: string;
}

const DEPENDENCY: InputShape = { objects: [], opaque: 'a value like its default' };

function receivesOptions(
  { parameter, details, shape, annotated }: Declaration,
  { typed }: TypeSettings,
): boolean {
  if (parameter.options) return true;
  if (parameter.rest || details.type || details.parse || shape.signal) return false;
  if (shape === DEPENDENCY) return false;
  const { value, objects } = shape;
  // `string | {}` has no options, and the function must not receive `{}` when nothing is entered.
  const isEmpty = objects.every((each) => each.members.length === 0 && !indexedType(each));
  if (annotated && value && objects.length > 0 && isEmpty) return false;
  // A required `string | { … }` is more likely a name or a path than the options.
  const prefersObject =
    !value || value.choices || value.type === 'boolean' || parameter.optional || parameter.default;
  if (objects.length > 0) return Boolean(prefersObject);
  return (
    (typed && value && onlyMember(parameter.type)?.kind === 'record') ||
    parameter.default?.holds === 'record'
  );
}

/** Whether the default is a function or, as in `deps = { read }`, an object with no plain value. */
function isDependency({ parameter, details, shape, annotated }: Declaration): boolean {
  const { callable, members } = parameter.default ?? {};
  const isDeclared = annotated || shape.value?.type || shape.objects.length > 0;
  if (isDeclared || parameter.options || details.type || details.parse) return false;
  const isPlain = ({ type, holds, empty, members: inner }: Default): boolean =>
    inner ? Object.values(inner).some(isPlain) : Boolean(type ?? holds ?? empty);
  return callable ?? (!!members && !isPlain({ members }));
}

/** Whether an options parameter that has `...rest`, or no pattern, accepts undeclared options. */
function acceptsUndeclared(
  { parameter, shape, annotated, where }: Declaration,
  typed: boolean,
): boolean {
  const { options, type } = parameter;
  if (!annotated && !options && !parameter.default) return false;
  const variant = onlyMember(type);
  const others = indexedType(variant);
  if (annotated && shape.objects.length > 0 && !(others && inputShapeOf(others).value))
    return false;
  const unnamed =
    !typed && variant?.kind === 'object'
      ? variant.members.filter(({ name }) => !options?.some((own) => own.name === name))
      : [];
  const restTypes = [others, ...unnamed.map((member) => member.type)].map(
    (each) => each && inputShapeOf(each).value?.type,
  );
  if (restTypes.every((each) => !each || each === 'string' || each === 'boolean')) return true;
  const fix = typed ? 'Declare each option' : typedFix();
  throw definitionError(
    where,
    `undeclared options are strings, which does not match its type. ${fix}`,
  );
}

/** Whether a key belongs to a declared member, which an undeclared option must not overwrite. */
export const isDeclaredKey = ({ optionsSlot }: Form, name: string): boolean =>
  optionsSlot!
    .variants!.flat()
    .some(({ key, variants }) => key === name || (variants && name.startsWith(`${key}.`)));

function makeOptionsSlot(
  form: Form,
  declaration: Declaration,
  slots: SlotBuilder,
  typeSettings: TypeSettings,
): Slot {
  const { parameter, shape, where } = declaration;
  if (shape.unread) throw definitionError(where, shape.unread);
  if (!shape.value && shape.objects.length === 0) {
    throw definitionError(
      where,
      `${shape.opaque ?? 'its type'} cannot be read from a command line`,
    );
  }
  const slot = {
    key: parameter.name,
    isRequired: true,
    ...slots.objectSlots(declaration, '', typeSettings),
  };
  const isOpen =
    (parameter.options?.some(({ rest }) => rest) ?? true) &&
    acceptsUndeclared(declaration, typeSettings.typed);
  // An optional logger or context is an object too, but it contains no options.
  const hasOwnDefault = parameter.default && !parameter.default.empty;
  const hasNoOptions =
    slot.faults || ((form.optionsSlot || hasOwnDefault) && !isOpen && paramsIn(slot).length === 0);
  if (hasNoOptions && !parameter.options && (parameter.optional || parameter.default))
    return { ...slot, isRequired: false, variants: undefined };
  if (slot.faults) return slot;
  if (form.optionsSlot)
    throw definitionError(where, 'two parameters take options. Merge them, or give one a `type`');
  if (hasOwnDefault && (parameter.default!.holds || !shape.value)) {
    throw definitionError(
      where,
      'an object of defaults would be lost. Destructure it: { name = value }',
    );
  }
  form.acceptsUndeclared = isOpen;
  form.options = [...flattenOptions(slot, slots, typeSettings).values()];
  return (form.optionsSlot = slot);
}

function errorForFaults(faults: ParameterFault[], where: string): DefinitionError {
  const lines = [
    ...new Set(faults.map(({ name, why, fix }) => `parameter ${name}: ${why}. ${fix}`)),
  ];
  if (lines.length === 1) return new DefinitionError(`${where}, ${lines[0]}`);
  return definitionError(
    where,
    `${lines.length} parameters are not supported\n  ${lines.join('\n  ')}`,
  );
}

/** Refuses a key of `params` that names nothing, and returns those that name built-in options. */
function checkParamsKeys(
  params: object,
  parameters: Parameter[],
  builtins: Param[],
  where: string,
): string[] {
  const known = parameters.flatMap(paramsKeysFor);
  const others = Object.keys(params).filter((key) => !known.includes(kebab(key)));
  const builtinNames = builtins.map(({ key }) => key);
  const unknown = others.find((key) => !builtinNames.includes(kebab(key)));
  if (unknown === undefined) return others;
  const hint = suggestNearest(unknown, [...known, ...builtinNames].map(camel));
  throw definitionError(where, `params names ${quote(unknown)}, which is not a parameter${hint}`);
}

/** Next to another list, JSDoc's `{string|string[]}` or `{Array}` takes one word, as in 1.0. */
function isOneOrMany({ parameter, details, annotated }: Declaration): boolean {
  const { docType, rest, default: written } = parameter;
  if (!docType || annotated || rest || written?.holds || details.separator) return false;
  const mayBeOne = (type: Type): boolean =>
    isValueType(type.kind) || (type.kind === 'list' && type.item.kind === 'any');
  return !details.type?.endsWith('[]') && unionMembers(docType).some(mayBeOne);
}

/** Only one parameter can take the options. Any other that is JSDoc's `{object}` stays a string. */
function dropSurplusObjectType(parameter: Parameter, index: number, all: Parameter[]): Parameter {
  const takesOptions = (other: Parameter, at: number): boolean =>
    Boolean(other.options) ||
    other.default?.holds === 'record' ||
    (at > index && isBareObject(other));
  const isSurplus = isBareObject(parameter) && !parameter.default?.holds && all.some(takesOptions);
  return isSurplus ? { ...parameter, docType: undefined } : parameter;
}

/** When `params` names a wrapper's `...args`, it describes the wrapper, not the wrapped function. */
function parametersFor(
  { parameters, wrapperRest: name }: Signature,
  params: CommandDetails['params'],
  { typed }: TypeSettings,
): Parameter[] {
  const details = name && params?.[name];
  // The wrapper's own annotation was not read, so a typed program has to give the type.
  if (!details || (typed && !details.type && !details.parse)) return [...parameters];
  const isTaken = ({ options, type, ...names }: Parameter): boolean =>
    paramsKeysFor(names).includes(kebab(name)) ||
    [options ?? [], ...(type ? inputShapeOf(type).objects : []).map(({ members }) => members)]
      .flat()
      .some(isTaken);
  return parameters.some(isTaken) ? [...parameters] : [{ name, rest: true }];
}

function checkOneList(args: Param[], where: string): void {
  const [first, second] = args.filter((param) => param.collection);
  if (!second) return;
  const clash = `${first!.key} and ${second.key} both take any number of arguments`;
  throw definitionError(where, `${clash}. Make one of them an option`);
}

/** Makes a function's form from its signature and the author's details. */
export function makeForm(
  signature: Signature,
  { params, schema, greedy }: CommandDetails,
  settings: FormSettings,
  where: string,
  builtins: Param[] = [],
): Form {
  if (signature.problem) throw definitionError(where, signature.problem);
  const slots = new SlotBuilder(params, where);
  const form: Form = {
    arguments: [],
    options: [],
    slots: [],
    hasRestArgument: false,
    acceptsUndeclared: false,
    schema,
    leftOut: slots.leftOut,
  };
  const parameters = parametersFor(signature, params, settings).map(dropSurplusObjectType);
  const oneOrMany: Param[] = [];
  const schemaParameter = schema && applySchemaType(parameters, schema, where);
  for (const parameter of parameters) {
    const typeSettings = parameter === schemaParameter ? { typed: true, coerce: true } : settings;
    const declaration = slots.declare(parameter, typeSettings);
    if (isDependency(declaration)) declaration.shape = DEPENDENCY;
    const isOptions =
      parameter === schemaParameter || (!schema && receivesOptions(declaration, typeSettings));
    const slot = isOptions
      ? makeOptionsSlot(form, declaration, slots, typeSettings)
      : slots.makeSlot(declaration, false, typeSettings);
    form.slots.push(slot);
    if (!slot.isRequired) form.leftOut.push(...(slot.faults ?? []));
    if (!slot.param) continue;
    slot.param.required = slot.isRequired;
    form.arguments.push(slot.param);
    if (isOneOrMany(declaration)) oneOrMany.push(slot.param);
    form.hasRestArgument = parameter.rest === true;
  }
  const faults = [...slots.unread, ...requiredFaults(form.slots)];
  if (faults.length > 0) throw errorForFaults(faults, where);
  if (form.arguments.filter(({ collection }) => collection).length > 1)
    for (const param of oneOrMany) param.collection = undefined;
  checkOneList(form.arguments, where);
  if (settings.envPrefix) assignEnvNames(form.options, settings.envPrefix);
  for (const option of form.options) option.greedy = option.details.greedy ?? greedy;
  if (params) form.builtinKeys = checkParamsKeys(params, slots.seen, builtins, where);
  return form;
}
