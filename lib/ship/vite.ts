import rollup from './rollup.js';

/** The plugin for Vite. It embeds the interface of each program in a build. */
export default function fncli(): { name: string; apply: 'build'; enforce: 'pre' } {
  // The dev server and Vitest run the source, where fncli reads it as usual.
  return { ...rollup(), apply: 'build', enforce: 'pre' };
}
