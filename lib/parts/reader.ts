export { Reader } from '../introspect/source/reader.js';
export { writeCache } from '../store/cache-write.js';
export { readProgram } from '../introspect/source/whole.js';
export { survey } from '../introspect/source/survey.js';
