import init from '@sqlite.org/sqlite-wasm';

const sqlite = await init();
const database = new sqlite.oo1.OpfsDb('/notes.db');

export const query = (sql) => database.exec(sql, { rowMode: 'array', returnValue: 'resultRows' });
