import { readFile } from 'node:fs/promises';
import { MapModel, parseModel } from 'ledge/fitting';
import { openFile } from 'ledge/formats';

const file = await openFile('assets/samples/simulated-map.rpl');
const spec = parseModel(await readFile('assets/samples/simulated-map.model.json', 'utf8'));
const model = new MapModel(file.channels[0], spec);
const report = await model.createSamfire({ fit: { loss: 'poisson' } }).start();
console.log(report.fitted, report.failed); // 768 0
console.log(model.parameter('main.centre').data[0].toFixed(1)); // 6.0
