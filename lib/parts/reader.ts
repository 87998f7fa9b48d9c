export { Reader } from '../introspect/source/reader.js';
export { writeCache } from '../store/cache-write.js';

// The search part takes these from here, so that a run has one copy of them and of acorn.
export * from '../introspect/attach.js';
export * from '../introspect/defaults.js';
export * from '../introspect/parameters.js';
export * from '../introspect/source/files.js';
export * from '../introspect/source/probe.js';
export * from '../introspect/syntax.js';
