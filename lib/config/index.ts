export { versionAbove } from './version.js';
export { readConfigFile } from './file.js';
