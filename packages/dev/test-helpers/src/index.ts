export { launchChromium } from './chromium.js';
export { describeWithData } from './data.js';
export { Random, weighted } from './random.js';
export { send, sync, updatesOf } from './replicas.js';
export { freePort, freshDatabase, TEST_DATABASE } from './postgres.js';
