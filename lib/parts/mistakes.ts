export * from '../model/mistakes.js';
export * from '../parse/mistakes.js';
