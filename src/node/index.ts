export { openDevice } from './adapter.js';
export { loadScenario } from './files.js';
