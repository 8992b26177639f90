import { Model, signalOf } from 'ledge/fitting';
import { openFile } from 'ledge/formats';

const file = await openFile('assets/samples/simulated-spectrum.msa');
const model = new Model(signalOf(file.channels[0])) // or { x, y?, data, variance?, binned? }
  .add({ type: 'Polynomial', name: 'bg', options: { order: 1 } })
  .add({ type: 'Gaussian', name: 'a', parameters: { centre: 8 } })
  .add({ type: 'Gaussian', name: 'b', parameters: { centre: 10 } })
  .set('sigma', { max: 2 });
const report = model.fit({ loss: 'poisson' }); // a second argument takes onProgress and isCancelled
console.log(report.stop, report.parameters['a.centre'].value.toFixed(1)); // converged 8.0
