// How a JSON Schema becomes options.
import { type } from 'arktype';
import { z } from 'zod';
import { describeOutcomes, INFO, invalid, mistake, refused } from '../../support/outcomes.js';

/** A config whose schema has this JSON Schema, and accepts anything unless `validate` is given. */
const json = (root, validate = (value) => ({ value })) => ({
  schema: {
    '~standard': { version: 1, vendor: 'spec', validate, jsonSchema: { input: () => root } },
  },
});
const object = (properties, required) => ({ type: 'object', properties, required });
const withX = (x, more) => json({ ...object({ x }), ...more });
const NUMBER = { type: 'number' };
const failing = (...issues) =>
  json(object({ x: NUMBER, db: object({ host: {} }) }), () => ({ issues }));

// prettier-ignore
describeOutcomes('a JSON Schema', 'fncli', [
  ['o', '-x 1', [{ x: 1n }], { schema: z.object({ x: z.bigint() }) }],
  ['o', '-x 1', [{ x: 1n }], { schema: type({ x: 'bigint' }) }],
  ['o', '-x 0', invalid(/at least 1/), withX({ anyOf: [{ ...NUMBER, minimum: 1 }, { type: 'null' }] })],
  ['o', '-x 9', invalid(/at most 5/), withX({ type: 'array', items: { ...NUMBER, maximum: 5 } })],
  ['o', INFO, { x: { description: 'Inner' } }, withX({ anyOf: [{ ...NUMBER, description: 'Inner' }, { type: 'null' }] })],
  ['o', INFO, { x: { deprecated: true, min: undefined } }, withX({ type: 'integer', deprecated: true, minimum: -Number.MAX_SAFE_INTEGER })],
  ['o', INFO, { x: { deprecated: undefined, required: false } }, withX({ ...NUMBER, deprecated: false, default: 1 }, { required: ['x'] })],
  ['o', '-x 1', [{ x: 1 }], withX({ $ref: '#/$defs/a%20b' }, { $defs: { 'a b': NUMBER } })],
  ['o', '-x 1', [{ x: '1' }], withX({ $ref: '#/$defs/missing' })],
  ['o', '-x 1', [{ x: 1 }], withX({ allOf: [NUMBER, {}] })],
  ['o', '-a 1 -b 2', [{ a: 1, b: 2 }], json({ allOf: [object({ a: NUMBER }), object({ b: NUMBER })] })],
  ['o', '-a 1', [{ a: 1 }], json({ allOf: [object({ a: NUMBER })] })],
  ['o', '-x auto', [{ x: 'auto' }], withX({ oneOf: [NUMBER, { const: 'auto' }] })],
  ['o', '', [{ x: null }], withX({ type: ['number', 'null'] }, { required: ['x'] })],
  ['o', '', [{ x: null }], withX({ enum: ['a', null] }, { required: ['x'] })],
  ['o', '-x 1 a', [{ x: [1, 'a'] }], withX({ type: 'array', prefixItems: [NUMBER, { type: 'string' }] })],
  ['o', '-x a', [{ x: ['a'] }], withX({ type: 'array' })],
  ['o', '-x a=1', [{ x: { a: 1 } }], withX({ type: 'object', additionalProperties: NUMBER })],
  ['o', '--x.b.c 1', [{ x: { b: { c: 1 } } }], withX(object({ b: object({ c: NUMBER }) }))],
  ['o', '--x.b.c.d 1', refused('unknown-option'), withX(object({ b: object({ c: object({ d: NUMBER }) }) }))],
  ['o', '-x 1', [{ x: 1 }], { ...withX(NUMBER), coerce: false }],
  ['{ x }, last', '-x 1 a', [{ x: 1 }, 'a'], withX(NUMBER)],
  ['first = {}, o', '-x 1', [undefined, { x: 1 }], withX(NUMBER)],
  ['o', '', mistake(/JSON Schema: broken/), { schema: { '~standard': { validate() {}, jsonSchema: { input() { throw new Error('broken'); } } } } }],
  ['o', '', mistake(/Standard Schema/), { schema: { '~standard': { jsonSchema: { input: () => object({}) } } } }],
]);

// prettier-ignore
describeOutcomes('the issues that a schema reports', 'fncli', [
  ['o', '-x 1', invalid(/^invalid value for -x: bad$/, { parameter: '-x' }), failing({ message: 'bad', path: [{ key: 'x' }] })],
  ['o', '', invalid(/^-x: bad$/), failing({ message: 'bad', path: ['x', 0] })],
  ['o', '--db.host a', invalid(/^invalid value for --db\.host: bad$/), failing({ message: 'bad', path: ['db', 'host'] })],
  ['o', '', invalid(/^--db\.\*: bad$/), failing({ message: 'bad', path: ['db'] })],
  ['o', '', invalid(/^one; two$/), failing({ message: 'one' }, { message: 'two' })],
]);
