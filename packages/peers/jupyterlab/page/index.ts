export { different, same } from './models.js';
