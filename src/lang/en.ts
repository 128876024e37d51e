export { english as default } from '../analysis/english.js';
