import { onServer } from '../../../lib/on-server';

export const dynamic = 'force-dynamic';
export const GET = async () => Response.json(await onServer());
