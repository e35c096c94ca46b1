/// <reference types="@webgpu/types" preserve="true" />
export { openDevice } from './adapter.js';
export { loadScenario } from './files.js';
