import { optionalEnv } from './permissions.js';

/** Returns the conditions that `node --conditions` adds, which change what an import refers to. */
export function customConditions(): string[] {
  const flags = `${optionalEnv('NODE_OPTIONS') ?? ''} ${process.execArgv.join(' ')}`;
  if (!flags.includes('-C') && !flags.includes('--conditions')) return [];
  return [...flags.matchAll(/(?:^| )(?:-C|--conditions)[= ]+"?([^\s"]+)/g)].map(
    (match) => match[1]!,
  );
}
