const fs = require('node:fs');
const path = require('node:path');
const { codeBlocksOf } = require('../support/docs');
const { runCases } = require('../support/run-cases');

const RECIPES = path.join(__dirname, '../recipes');

describe('recipes', () => runCases('newest', { folder: RECIPES }));

describe('recipes on Rspack', () => runCases('rspack', { folder: RECIPES }));

test.each(['recipes.md', 'rpc.md#In a component'])(
  'the code in docs/%s is the code that has just run',
  (place) => {
    const files = fs
      .readdirSync(RECIPES, { recursive: true })
      .filter((name) => /\.(js|vue)$/.test(name));
    const tested = files.map((name) => fs.readFileSync(path.join(RECIPES, name), 'utf8')).join('');
    const lines = codeBlocksOf(place).flatMap((code) => code.split('\n'));
    expect(lines.length).toBeGreaterThan(10);
    expect(
      lines.filter((line) => !/^(\/\/|<!--)/.test(line) && !tested.includes(line.trim())),
    ).toEqual([]);
  },
);
