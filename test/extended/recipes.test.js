const fs = require('node:fs');
const path = require('node:path');
const { runCases } = require('../support/run-cases');

const RECIPES = path.join(__dirname, '../recipes');

describe('recipes', () => runCases('newest', { folder: RECIPES }));

test('the code in docs/recipes.md is the code that has just run', () => {
  const files = fs.readdirSync(RECIPES, { recursive: true }).filter((name) => name.endsWith('.js'));
  const tested = files.map((name) => fs.readFileSync(path.join(RECIPES, name), 'utf8')).join('');
  const page = fs.readFileSync(path.join(__dirname, '../../docs/recipes.md'), 'utf8');
  const lines = [...page.matchAll(/```js\n([^`]+)```/g)].flatMap(([, code]) => code.split('\n'));
  expect(lines.length).toBeGreaterThan(20);
  expect(lines.filter((line) => !line.startsWith('//') && !tested.includes(line.trim()))).toEqual(
    [],
  );
});
