// `npm test` tries these with TypeScript 7.
import { describeChecked } from '../support/indirect.js';

describeChecked(5.9);
