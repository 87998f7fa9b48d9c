// The build injects this into the fncli program and the plugins, so that they share the reader.
import { diskLoader } from './disk.js';

export const FNCLI_LOADER = diskLoader(__dirname);
