// When a bundler plugin leaves a part of fncli out, each of that part's exports becomes one of these.
import { DefinitionError } from '../errors.js';

const throwing = (message: string) => (): never => {
  throw new DefinitionError(message);
};

export const readerStub = throwing(
  "this call of fncli was not found by fncli's plugin, so its interface is not in the bundle. " +
    'Call it by the name fncli, in a file of the project',
);
export const cacheStub = (): undefined => undefined;
export const configStub = throwing(
  "fncli's plugin saw no configFile in this program, and left its reader out of the bundle. " +
    'Write configFile in the object that fncli is given',
);
