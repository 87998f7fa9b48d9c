// The build replaces this module with one from loader/, which compiles the reader on first use.
import * as reader from './index.js';

export default (): typeof reader => reader;
