// The build puts this in place of introspect/load.ts.
import { loader } from '../system/loader.js';

export default (): unknown => loader!.load('reader');
