/** The names, files and reports of vector sets. */

export { junitReport } from '../vectors/check/junit';
export { openLiveModel } from '../vectors/check/open-model';
export { describeCheck } from '../vectors/check/report';
export { describeTableCheck, tableJunitReport } from '../vectors/check/rom/report';
export { openStoredSet } from '../vectors/check/stored-set';
export { OPTIONAL_FILE, VECTOR_FORMATS } from '../vectors/formats/files';
export { VECTORS_FILE } from '../vectors/formats/json';
export { identifier, SIGNATURE } from '../vectors/formats/text';
export { extensionNameOf } from '../vectors/operations/recipe';
export { operationModel, VECTOR_OPERATIONS } from '../vectors/operations/registry';
export { TRACE_DEPTHS } from '../vectors/operations/request';
export { CHANNEL_ORDERS, REDUNDANT_PLACES } from '../vectors/set/channel-order';
export { packWords, unpackWords } from '../vectors/set/ports';
export { type LiveModel, liveModel, type RunOptions } from '../vectors/set/vector-set';
