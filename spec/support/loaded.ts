/** An expression for the lazily loaded parts of fncli that the current process has used. */
export const LOADED_PARTS = `Object.getOwnPropertySymbols(globalThis)
  .filter((symbol) => symbol.description.startsWith('fncli.loader '))
  .flatMap((symbol) => [...globalThis[symbol].features])
  .filter((name) => /^(?:reader|typescript-parser|help|config|complete|print|interrupt)$/.test(name))`;
