import { Map, setWorkerUrl } from 'maplibre-gl';
import url from 'worker!maplibre-gl/dist/maplibre-gl-worker.mjs';

setWorkerUrl(url);

const container = document.body.appendChild(document.createElement('div'));
container.style.height = '100px';
const data = {
  type: 'Feature',
  properties: { name: 'here' },
  geometry: { type: 'Point', coordinates: [0, 0] },
};
const layers = [{ id: 'dot', type: 'circle', source: 'dot' }];
const map = new Map({
  container,
  style: { version: 8, sources: { dot: { type: 'geojson', data } }, layers },
});

// The worker cuts GeoJSON into tiles.
window.result = map.once('idle').then(() => map.querySourceFeatures('dot')[0].properties.name);
