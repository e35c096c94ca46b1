/** The shader sources that any time-domain model can build on. */
import clock from '../../../shaders/models/shared/clock.wgsl?raw';
import grid from '../../../shaders/models/shared/grid.wgsl?raw';
import incident from '../../../shaders/models/shared/incident.wgsl?raw';

export { default as absorber } from '../../../shaders/models/shared/absorber.wgsl?raw';
export { default as advection } from '../../../shaders/models/shared/advection.wgsl?raw';
export { default as around } from '../../../shaders/models/shared/around.wgsl?raw';
export { default as bed } from '../../../shaders/models/shared/bed.wgsl?raw';
export { default as blend } from '../../../shaders/models/shared/blend.wgsl?raw';
export { default as change } from '../../../shaders/models/shared/change.wgsl?raw';
export { default as components } from '../../../shaders/models/shared/components.wgsl?raw';
export { default as continuity } from '../../../shaders/models/shared/continuity.wgsl?raw';
export { default as crossing } from '../../../shaders/models/shared/crossing.wgsl?raw';
export { default as face } from '../../../shaders/models/shared/face.wgsl?raw';
export { default as force } from '../../../shaders/models/shared/force.wgsl?raw';
export { default as friction } from '../../../shaders/models/shared/friction.wgsl?raw';
export { default as gauges } from '../../../shaders/models/shared/gauges.wgsl?raw';
export { default as history } from '../../../shaders/models/shared/history.wgsl?raw';
export { default as neighbours } from '../../../shaders/models/shared/neighbours.wgsl?raw';
export { default as publish } from '../../../shaders/models/shared/publish.wgsl?raw';
export { default as reach } from '../../../shaders/models/shared/reach.wgsl?raw';
export { default as record } from '../../../shaders/models/shared/record.wgsl?raw';
export { default as settle } from '../../../shaders/models/shared/settle.wgsl?raw';
export { default as statistics } from '../../../shaders/models/shared/statistics.wgsl?raw';
export { default as stepper } from '../../../shaders/models/shared/stepper.wgsl?raw';
export { default as sweep } from '../../../shaders/models/shared/sweep.wgsl?raw';
export { default as system } from '../../../shaders/models/shared/system.wgsl?raw';
export { default as update } from '../../../shaders/models/shared/update.wgsl?raw';
export { clock };

/** What every kernel on the grid begins with. */
export const prelude = [clock, grid, incident].join('\n');
