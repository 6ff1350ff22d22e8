import { ask } from './ask';

jest.mock('./double', () => ({
  ...jest.requireActual('./double'),
  double: jest.fn(() => 'from a factory'),
}));
jest.mock('./triple');
jest.mock('./half');
jest.mock('talker', () => ({ listen: jest.fn() }));

test('workers get the very mocks that the test has', async () => {
  const worker = new Worker('./mocked.js', { type: 'module' });
  expect(await ask(worker, 1)).toEqual(['from a factory', undefined, 'from __mocks__']);
  require('./triple').triple.mockReturnValue('automatic');
  expect(await ask(worker, 2)).toContain('automatic');
  expect(require('./double').double.mock.calls).toEqual([[1], [2]]);

  new Worker('./uses-package.js');
  await ask(worker, 3);
  expect(require('talker').listen).toHaveBeenCalledTimes(1);
});
