import { askWorkers } from './ask';

test('the workers answer, with no mocks', async () => {
  expect(await askWorkers(21)).toEqual([42, 63, 441]);
});
