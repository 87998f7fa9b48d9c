/**
 * A function that the build puts beside the reader exactly as written here. A bundler that drops
 * comments, renames parameters or removes unused ones does so to this function too. The slashes
 * are put in at run time, so that this string is not mistaken for the function.
 */
export const PROBE_TEXT =
  'function (original ~* comment *~, { unused, used }) { return original + used; }'.replaceAll(
    '~',
    '/',
  );
