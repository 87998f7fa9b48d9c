export { versionAbove } from './manifest.js';
export { configured } from './file.js';
