export { declarationsModule } from './node/bundle.js';
export { discover } from './node/discover.js';
