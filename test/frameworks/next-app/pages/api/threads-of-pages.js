import { onServer } from '../../lib/on-server';

export default async function handler(_request, response) {
  response.json(await onServer());
}
