// This comment is in the source alone.
import { where } from './where';

await new Promise((resolve) => setTimeout(resolve, 200));
onmessage = ({ data }) =>
  postMessage(`${data}:${where()}${location.search.match(/mark/)?.[0] ?? ''}`);
