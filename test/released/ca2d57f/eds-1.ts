import { EdsModel } from 'ledge/fitting';
import { openFile } from 'ledge/formats';

const file = await openFile('assets/samples/simulated-eds.rpl');
const model = new EdsModel(file.channels[0], { elements: ['Si', 'Fe', 'Ni'] });
model.calibrateAxis('resolution');
const { intensity, std } = model.intensities().Fe_Ka;
console.log(intensity.toPrecision(3), std.toPrecision(2)); // 8.04e+4 3.4e+2
const { Fe } = model.composition({ Si_Ka: 0.8, Fe_Ka: 1.2, Ni_Ka: 1.3 });
console.log(Fe.weightFraction.toFixed(2)); // 0.31
