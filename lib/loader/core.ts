// The source of dist/fncli-core.cjs, which these entry points share.
export * as index from '../index.js';
export * as testing from '../testing.js';
export * as typed from '../typed.js';
