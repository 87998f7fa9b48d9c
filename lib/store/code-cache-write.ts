import { loader, type CodeCacheEntry, type StoredCode } from '../system/loader.js';
import { HEADER_BYTES } from './code-cache.js';
import { writeCacheFile } from './write.js';

function writeCode({ key, path }: CodeCacheEntry, { features, bytecode }: StoredCode): void {
  const header = Buffer.alloc(HEADER_BYTES, ' ');
  header.write([key, ...features].join(' '));
  writeCacheFile(path, Buffer.concat([header, bytecode, Buffer.from(bytecode).swap32()]));
}

/**
 * V8 compiles a function when it is first called, so stored code covers only what earlier runs did.
 * It is stored again, with the additions, when a run uses a new feature such as help.
 */
export function saveCompiledCode(): void {
  const { cachedScripts = [], features: used = [] } = loader ?? {};
  for (const { script, entry } of cachedScripts) {
    const known = entry.stored?.features ?? [];
    const features = [...new Set([...known, ...used])];
    if (entry.stored && features.length === known.length) continue;
    try {
      const [fresh, old] = [script.createCachedData(), entry.stored?.bytecode];
      // In a long run, V8 discards the bytecode of functions that have not been called for a while.
      entry.stored = { features, bytecode: old && old.length > fresh.length ? old : fresh };
      writeCode(entry, entry.stored);
    } catch {
      // A failure costs only speed.
    }
  }
}
