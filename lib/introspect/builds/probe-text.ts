/**
 * loader/verbatim.js contains this function, exactly as written here. If a bundler drops
 * comments, renames parameters or removes unused ones, it changes this function too. The slashes
 * are inserted at run time, so that a search for the function does not find this string.
 */
export const PROBE_TEXT =
  'function (original ~* comment *~, { unused, used }) { return original + used; }'.replaceAll(
    '~',
    '/',
  );
