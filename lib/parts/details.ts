export { detailedParam, paramsReader } from '../model/details.js';
export { defaultValue } from '../model/limits.js';
export { checkRelated, share } from '../model/relations.js';
export { actionIn } from '../parse/action.js';
export { convert } from '../parse/convert.js';
export { checkRelations } from '../parse/relations.js';
