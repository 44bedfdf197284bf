export { describeWithData } from './data.js';
