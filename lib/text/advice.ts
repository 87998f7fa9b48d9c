export const UNRESOLVED_WRAPPER_ADVICE =
  'it passes its arguments to a function whose source cannot be found. Pass that function as `signature`';
