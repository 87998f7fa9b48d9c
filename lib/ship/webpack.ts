import { join, resolve } from 'node:path';
import { SCRIPT_PATH } from './build.js';

/** The members of webpack's compiler that are used here. Rspack has them too. */
interface Compiler {
  context: string;
  options: {
    entry: Record<string, { import?: string[] }> | (() => unknown);
    module: { rules: unknown[] };
  };
}

function apply({ context, options: { entry, module } }: Compiler): void {
  // An entry that is a function is only known later in the build.
  const descriptions = typeof entry === 'function' ? [] : Object.values(entry);
  const entries = descriptions
    .flatMap((each) => each.import ?? [])
    .map((id) => resolve(context, id));
  // fncli's own build writes the loader to the same directory as this code.
  const loader = join(__dirname, 'webpack-loader.cjs');
  module.rules.push({ test: SCRIPT_PATH, enforce: 'pre', use: [{ loader, options: { entries } }] });
}

/** The plugin for webpack and Rspack. It embeds the interface of each program. */
export default function fncli(): { apply(compiler: unknown): void } {
  return { apply };
}
