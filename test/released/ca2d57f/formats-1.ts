import { heightMap, openFile, pixelSize, readBytes, writeTiff } from 'ledge/formats';

const file = await openFile('assets/samples/simulated-terraces.tif');
const dataset = file.channels[file.defaultChannel];
const bytes = writeTiff(heightMap(dataset), { pixelSize: pixelSize(dataset), unit: dataset.unit });
const copy = await readBytes(bytes, 'copy.tif');
console.log(copy.channels[0].unit, copy.channels[0].axes[0].size); // m 256
