export { Search } from '../introspect/source/search.js';
export { survey } from '../introspect/source/survey.js';
export { readProgram } from '../introspect/source/whole.js';
