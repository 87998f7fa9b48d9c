export { readConfig } from '../config/file.js';
export { versionAbove } from '../config/manifest.js';
