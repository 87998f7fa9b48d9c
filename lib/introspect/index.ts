export { Reader } from './locate/reader.js';
export { survey } from './locate/survey.js';
export { Project } from './whole/project.js';
export { mapAddress, readMap } from './builds/map-file.js';
export { ExportsReader } from './locate/exports-reader.js';
export { entryOf } from './modules/entries.js';
