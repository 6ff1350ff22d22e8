import { pool } from 'worker-webpack-plugin/rpc';
import { multiply } from '../../../workers/multiply';

// On the server these are threads of Node's.
const maths = pool(() => ({ square: (n) => multiply(n, n) }));

export async function GET(request) {
  const n = Number(request.nextUrl.searchParams.get('n'));
  return Response.json(await maths.square(n));
}
