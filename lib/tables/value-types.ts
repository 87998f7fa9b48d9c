// Every value type, declared once. To add one, add its name to `ValueType` and its record here.
import type { ValueType } from '../types.js';
import * as converters from './converters.js';

/** One form that a value may have in JSON. The parameter's own bounds are added to it. */
export interface JsonForm {
  type?: 'string' | 'number' | 'integer' | 'boolean';
  minimum?: number;
  maximum?: number;
  pattern?: string;
}

export interface ValueTypeRule {
  /** Converts what the user entered. Throws a `ConversionError` if it is not of this type. */
  convert(text: string): unknown;
  /** What the function receives. */
  runtimeType: 'string' | 'number' | 'bigint' | 'boolean' | 'Date' | 'URL' | 'any';
  /** The type in which `min` and `max` are written, or `false` if its values have no order. */
  boundType: ValueType | false;
  /** Its name in help, as in `--port=<number>`. It is `false` for a flag, which takes no value. */
  placeholder: string | false;
  /** The forms that it has in the input of an MCP tool. */
  jsonSchema: JsonForm[];
  /** What JSON Schema cannot say about it, for the description of such an input. */
  jsonNote?: string;
  /** What the shell offers on Tab: paths, or a list of words. */
  completion: 'file' | 'directory' | string[];
  /** Set for a path. Converting an `existing` one looks at the file system. */
  path?: 'any' | 'existing';
}

const JSON_STRING: JsonForm[] = [{ type: 'string' }];
const { MAX_SAFE_INTEGER } = Number;

/** A union uses the member that comes first here, so the entered word never decides the type. */
export const VALUE_TYPES: Readonly<Record<ValueType, ValueTypeRule>> = {
  string: {
    convert: (text) => text,
    runtimeType: 'string',
    boundType: false,
    placeholder: 'value',
    jsonSchema: JSON_STRING,
    completion: 'file',
  },
  path: {
    convert: converters.toPath,
    runtimeType: 'string',
    boundType: false,
    placeholder: 'path',
    jsonSchema: JSON_STRING,
    jsonNote: 'a path',
    completion: 'file',
    path: 'any',
  },
  file: {
    convert: (text) => converters.toExistingPath('file', text),
    runtimeType: 'string',
    boundType: false,
    placeholder: 'file',
    jsonSchema: JSON_STRING,
    jsonNote: 'the path of an existing file',
    completion: 'file',
    path: 'existing',
  },
  directory: {
    convert: (text) => converters.toExistingPath('directory', text),
    runtimeType: 'string',
    boundType: false,
    placeholder: 'directory',
    jsonSchema: JSON_STRING,
    jsonNote: 'the path of an existing directory',
    completion: 'directory',
    path: 'existing',
  },
  json: {
    convert: converters.toJson,
    runtimeType: 'any',
    boundType: false,
    placeholder: 'json',
    jsonSchema: [{}],
    jsonNote: 'any JSON value',
    completion: [],
  },
  number: {
    convert: converters.toNumber,
    runtimeType: 'number',
    boundType: 'number',
    placeholder: 'number',
    jsonSchema: [{ type: 'number' }],
    completion: [],
  },
  integer: {
    convert: converters.toInteger,
    runtimeType: 'number',
    boundType: 'number',
    placeholder: 'integer',
    jsonSchema: [{ type: 'integer' }],
    completion: [],
  },
  bigint: {
    convert: converters.toBigint,
    runtimeType: 'bigint',
    boundType: 'bigint',
    placeholder: 'bigint',
    // A large JSON number is rounded before fncli sees it, so it has to come as a string.
    jsonSchema: [
      { type: 'integer', minimum: -MAX_SAFE_INTEGER, maximum: MAX_SAFE_INTEGER },
      { type: 'string', pattern: '^-?[0-9]+$' },
    ],
    jsonNote: 'an integer, as a string if it has more than 15 digits',
    completion: [],
  },
  date: {
    convert: converters.toDate,
    runtimeType: 'Date',
    boundType: 'date',
    placeholder: 'date',
    jsonSchema: JSON_STRING,
    jsonNote: 'an ISO 8601 date, with or without a time',
    completion: [],
  },
  url: {
    convert: converters.toUrl,
    runtimeType: 'URL',
    boundType: false,
    placeholder: 'url',
    jsonSchema: JSON_STRING,
    jsonNote: 'a URL',
    completion: [],
  },
  count: {
    convert: converters.toCount,
    runtimeType: 'number',
    boundType: 'number',
    placeholder: false,
    jsonSchema: [{ type: 'integer', minimum: 0 }],
    completion: [],
  },
  boolean: {
    convert: converters.toBoolean,
    runtimeType: 'boolean',
    boundType: false,
    placeholder: false,
    jsonSchema: [{ type: 'boolean' }],
    completion: ['true', 'false'],
  },
};

export const VALUE_TYPE_NAMES = Object.keys(VALUE_TYPES) as ValueType[];

export const isValueType = (name: unknown): name is ValueType =>
  VALUE_TYPE_NAMES.includes(name as ValueType);
