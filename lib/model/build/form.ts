import { DefinitionError } from '../../errors.js';
import type { Parameter, Signature } from '../../signature/signature.js';
import { camel, kebab } from '../../text/case.js';
import { hintFor } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, Schema } from '../../types.js';
import { mistake } from '../params/check-details.js';
import { onlyArm } from './declaration.js';
import type { Declaration, Reading } from './declaration.js';
import { TYPED_FIX } from './make-param.js';
import { keysFor, nameVariables } from './names.js';
import { optionsIn } from './options.js';
import type { Param } from '../params/param.js';
import { placeSchema } from './schema.js';
import { shapeOf } from './shape.js';
import { paramsIn, Slots } from './slots.js';
import type { Fault, Slot } from './slots.js';

/** What one function takes from a command line, and where each value goes in its call. */
export interface Form {
  arguments: Param[];
  options: Param[];
  /** The function's parameters in order. */
  slots: Slot[];
  /** The parameter that receives the options object. */
  holder?: Slot;
  /** The last argument is a `...rest` parameter. */
  spreads: boolean;
  /** Undeclared options are passed to the function too. */
  collects: boolean;
  /** The schema that validates the whole options object. */
  schema?: Schema;
  /** The optional parameters and members that cannot be entered on a command line. */
  leftOut: Fault[];
}

export interface FormSettings extends Reading {
  envPrefix?: string;
}

function receivesOptions({ parameter, details, shape }: Declaration, { typed }: Reading): boolean {
  if (parameter.options) return true;
  if (parameter.rest || details.type || details.parse || shape.signal) return false;
  const { value, objects } = shape;
  // A required `string | { … }` is more likely a name or a path than the options.
  const prefersObject =
    !value || value.choices || value.type === 'boolean' || parameter.optional || parameter.default;
  if (objects.length > 0) return Boolean(prefersObject);
  return (
    (typed && value && onlyArm(parameter.type)?.kind === 'record') ||
    parameter.default?.holds === 'record'
  );
}

/** Whether an options parameter that has `...rest`, or no pattern, accepts undeclared options. */
function acceptsUndeclared(
  { parameter, shape, annotated, where }: Declaration,
  typed: boolean,
): boolean {
  const { options, type } = parameter;
  if (!annotated && !options && !parameter.default) return false;
  const arm = onlyArm(type);
  const others =
    arm?.kind === 'record' ? arm.item : arm?.kind === 'object' ? arm.others : undefined;
  if (annotated && shape.objects.length > 0 && !(others && shapeOf(others).value)) return false;
  const unnamed =
    !typed && arm?.kind === 'object'
      ? arm.members.filter(({ name }) => !options?.some((own) => own.name === name))
      : [];
  const restTypes = [others, ...unnamed.map((member) => member.type)].map(
    (each) => each && shapeOf(each).value?.type,
  );
  if (restTypes.every((each) => !each || each === 'string' || each === 'boolean')) return true;
  const fix = typed ? 'Declare each option' : TYPED_FIX;
  throw mistake(where, `undeclared options are strings, which is not its type. ${fix}`);
}

/** Whether a key belongs to a declared member, which an undeclared option must not overwrite. */
export const isReserved = ({ holder }: Form, name: string): boolean =>
  holder!
    .arms!.flat()
    .some(({ key, arms }) => key === name || (arms && name.startsWith(`${key}.`)));

function makeOptionsSlot(
  form: Form,
  declaration: Declaration,
  slots: Slots,
  reading: Reading,
): Slot {
  const { parameter, shape, where } = declaration;
  if (shape.unread) throw mistake(where, shape.unread);
  if (!shape.value && shape.objects.length === 0) {
    throw mistake(where, `${shape.opaque ?? 'its type'} cannot be read from a command line`);
  }
  const slot = { key: parameter.name, needed: true, ...slots.arms(declaration, '', reading) };
  const isOpen =
    (parameter.options?.some(({ rest }) => rest) ?? true) &&
    acceptsUndeclared(declaration, reading.typed);
  // An optional logger or context is an object too, but it contains no options.
  const hasNoOptions = slot.faults || (form.holder && !isOpen && paramsIn(slot).length === 0);
  if (hasNoOptions && !parameter.options && (parameter.optional || parameter.default))
    return { ...slot, needed: false, arms: undefined };
  if (slot.faults) return slot;
  if (form.holder)
    throw mistake(where, 'two parameters take options. Merge them, or give one a `type`');
  if (parameter.default && !parameter.default.empty && (parameter.default.holds || !shape.value)) {
    throw mistake(where, 'an object of defaults would be lost. Destructure it: { name = value }');
  }
  form.collects = isOpen;
  form.options = [...optionsIn(slot, slots, reading).values()];
  return (form.holder = slot);
}

function errorForFaults(faults: Fault[], where: string): DefinitionError {
  const lines = [
    ...new Set(faults.map(({ name, why, fix }) => `parameter ${name}: ${why}. ${fix}`)),
  ];
  if (lines.length === 1) return new DefinitionError(`${where}, ${lines[0]}`);
  return mistake(where, `${lines.length} parameters cannot be served\n  ${lines.join('\n  ')}`);
}

function checkKeys(params: object, parameters: Parameter[], where: string): void {
  const known = parameters.flatMap(keysFor);
  const unknownKey = Object.keys(params).find((key) => !known.includes(kebab(key)));
  if (unknownKey === undefined) return;
  const hint = hintFor(unknownKey, known.map(camel));
  throw mistake(where, `params names ${quote(unknownKey)}, which is not a parameter${hint}`);
}

function checkOneList(args: Param[], where: string): void {
  const [first, second] = args.filter((param) => param.holds);
  if (!second) return;
  const clash = `${first!.key} and ${second.key} both take any number of arguments`;
  throw mistake(where, `${clash}. Make one of them an option`);
}

/** Makes a function's form from its signature and the author's details. */
export function makeForm(
  signature: Signature,
  { params, schema }: CommandDetails,
  settings: FormSettings,
  where: string,
): Form {
  if (signature.problem) throw mistake(where, signature.problem);
  const slots = new Slots(params, where);
  const form: Form = {
    arguments: [],
    options: [],
    slots: [],
    spreads: false,
    collects: false,
    schema,
    leftOut: slots.leftOut,
  };
  const parameters = [...signature.parameters];
  const schemaParameter = schema && placeSchema(parameters, schema, where);
  for (const parameter of parameters) {
    const reading = parameter === schemaParameter ? { typed: true, coerce: true } : settings;
    const declaration = slots.declare(parameter, reading);
    const isOptions =
      parameter === schemaParameter || (!schema && receivesOptions(declaration, reading));
    const slot = isOptions
      ? makeOptionsSlot(form, declaration, slots, reading)
      : slots.slot(declaration, false, reading);
    form.slots.push(slot);
    if (!slot.needed) form.leftOut.push(...(slot.faults ?? []));
    if (!slot.param) continue;
    slot.param.required = slot.needed;
    form.arguments.push(slot.param);
    form.spreads = parameter.rest === true;
  }
  const faults = [
    ...slots.unread,
    ...form.slots.flatMap((slot) => (slot.needed && slot.faults) || []),
  ];
  if (faults.length > 0) throw errorForFaults(faults, where);
  checkOneList(form.arguments, where);
  if (settings.envPrefix) nameVariables(form.options, settings.envPrefix);
  if (params) checkKeys(params, slots.met, where);
  return form;
}
