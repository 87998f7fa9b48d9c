// The build puts this in place of @sveltejs/acorn-typescript, which is over a quarter of the reader
// and is not needed for plain JavaScript.
import type * as plugin from '@sveltejs/acorn-typescript';
import * as acorn from 'acorn';
import { loader } from '../system/loader.js';

export const tsPlugin: typeof plugin.tsPlugin = (options) =>
  (loader!.load('typescript-parser', { acorn }) as typeof plugin).tsPlugin(options);
