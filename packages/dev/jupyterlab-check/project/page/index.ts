export { different, same } from './models.js';
export { Tab } from './provider.js';
