import { heightMap, openFile } from 'ledge/formats';
import { level, surveyStep } from 'ledge/terraces';

const file = await openFile('assets/samples/simulated-terraces.tif');
const image = heightMap(file.channels[0]);
const { report } = level({ image, settings: { degree: 3 } });
console.log(report.terraces.length, report.unitStep?.value.toPrecision(3)); // 5 2.22e-10
const rows = surveyStep({ image }); // the step and its sampling error by degree and edge width
console.log(rows[0].degree, rows[0].edgeWidth); // 1 1
