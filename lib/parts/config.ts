export { versionAbove } from '../config/manifest.js';
export { configOption, configured } from '../config/setting.js';
