/** The advice that fixes any build whose signatures cannot be read. */
export const BUILD_FIX =
  'Build with the plugin (fncli/esbuild, fncli/rollup, fncli/vite or fncli/webpack), ' +
  'or run `fncli embed SOURCE BUILT` after the build';

export const UNRESOLVED_WRAPPER_ADVICE =
  'it hands its arguments to a function that cannot be followed. Give that function as `signature`';
