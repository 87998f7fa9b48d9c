export { SignatureReader } from './locate/reader.js';
export { surveyFile } from './locate/survey.js';
export { ProgramAnalyzer } from './program/analyzer.js';
export { sourceMapUrl, readMap } from './builds/map-file.js';
export { ExportsReader } from './locate/exports-reader.js';
export { entryFileOf, nodeTypesFileOf } from './modules/entries.js';
export { mayReadOption } from './function/reads-option.js';
