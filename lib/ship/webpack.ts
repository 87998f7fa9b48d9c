import { builtin } from '../system/builtin.js';
import { SCRIPT } from './build.js';

/** What this plugin uses of webpack's interface, which Rspack shares. */
interface Compiler {
  context: string;
  options: {
    entry: Record<string, { import?: string[] }> | (() => unknown);
    module: { rules: unknown[] };
  };
}

function apply({ context, options: { entry, module } }: Compiler): void {
  const { join, resolve } = builtin('node:path');
  const entries =
    typeof entry === 'function'
      ? undefined
      : Object.values(entry).flatMap(
          (each) => each.import?.map((id) => resolve(context, id)) ?? [],
        );
  // The build puts the loader beside this code.
  const loader = join(__dirname, 'webpack-loader.cjs');
  module.rules.push({ test: SCRIPT, enforce: 'pre', use: [{ loader, options: { entries } }] });
}

/** The plugin for webpack and Rspack. It embeds the interface of each program. */
export default function fncli(): { apply(compiler: unknown): void } {
  return { apply };
}
