// Lists the properties of an object that is entered as options, from its pattern, type and default.
import type { Default, Parameter } from '../../signature/signature.js';
import { type Declaration, indexedType, onlyMember } from './declaration.js';
import { inputShapeOf, type ObjectType } from './shape.js';

/** A pattern's properties, merged with their types, and then the members that `...rest` receives. */
export function propertiesOf(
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

/** In `{ format = 'text' }: Text | Xml`, the default applies only to `Text`. */
export function allowsItsDefault({ type, default: written }: Parameter): boolean {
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
export function withDefaults(parent: Declaration, object?: ObjectType): [Parameter, Default?][] {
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
