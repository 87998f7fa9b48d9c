export { versionAbove } from './version.js';
export { readConfigFile } from './file.js';
export { describeOptionValues } from './print-config.js';
