import { EelsModel } from 'ledge/fitting';
import { openFile } from 'ledge/formats';

const file = await openFile('assets/samples/simulated-eels.rpl');
const model = new EelsModel(file.channels[0], { elements: ['Ti', 'O', 'Mn'] });
model.smartFit();
console.log(model.quantify().edges.O_K.atomicFraction?.toFixed(2)); // 0.63
