/** What mends any build. */
export const BUILD_FIX =
  'Build with the plugin (fncli/esbuild, fncli/rollup, fncli/vite or fncli/webpack), ' +
  'or run `fncli embed SOURCE BUILT` after the build';
