export { versionAbove } from './manifest.js';
export { configured } from './file.js';
export { givenFor } from './entry.js';
export { isCollectable } from './keys.js';
