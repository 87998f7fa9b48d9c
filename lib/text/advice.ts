export const UNRESOLVED_WRAPPER_ADVICE =
  'it hands its arguments to a function that cannot be followed. Give that function as `signature`';
