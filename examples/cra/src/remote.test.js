import { maths } from './remote';

test('under Jest the factory runs on the same thread', async () => {
  expect(await maths.square(3)).toBe(9);
});
