import { heightMap, openFile } from 'ledge/formats';
import { TerraceModel } from 'ledge/terraces';

const file = await openFile('assets/samples/simulated-terraces.tif');
const image = heightMap(file.channels[0]); // { width, height, data }
const model = new TerraceModel({ image, settings: { terraces: 5, degree: 1 } }); // or with labels
model.fit();
model.update({ degree: 2, decay: [{ kind: 'log', tau: 2000 }] });
const report = model.fit({ tolerance: 1e-8 }); // a second argument takes onProgress and isCancelled
console.log(report.stop, report.unitStep?.value.toPrecision(3)); // converged 2.21e-10
