const fs = require('node:fs');
const path = require('node:path');
const { ESLint } = require('eslint');
const tseslint = require('typescript-eslint');
const { codeBlocksOf } = require('../support/docs');
const { run } = require('../support/install');
const { Project } = require('../support/project');
const { runCases } = require('../support/run-cases');

const RECIPES = path.join(__dirname, '../recipes');

describe('recipes', () => runCases('newest', { folder: RECIPES }));

describe('recipes on Rspack', () => runCases('rspack', { folder: RECIPES }));

test.each(['recipes.md', 'rpc.md#In a component'])(
  'the code in docs/%s is the code that has just run',
  (place) => {
    const files = fs
      .readdirSync(RECIPES, { recursive: true })
      .filter((name) => /\.(js|tsx?|vue)$/.test(name));
    const tested = files.map((name) => fs.readFileSync(path.join(RECIPES, name), 'utf8')).join('');
    const lines = codeBlocksOf(place).flatMap((code) => code.split('\n'));
    expect(lines.length).toBeGreaterThan(10);
    expect(
      lines.filter((line) => !/^(\/\/|<!--)/.test(line) && !tested.includes(line.trim())),
    ).toEqual([]);
  },
);

test.each(['react-hook', 'vue-composable'])(
  '%s is strict TypeScript, and leaves no promise floating',
  async (name) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      module: 'preserve',
      jsx: 'react-jsx',
      skipLibCheck: true,
    };
    const spec = {
      needs: ['@types/react'],
      files: { 'tsconfig.json': JSON.stringify({ compilerOptions }) },
    };
    const project = new Project({ source: path.join(RECIPES, name), spec });
    try {
      for (const file of fs.readdirSync(project.dir).filter((each) => each.endsWith('.vue'))) {
        const [, script] = /<script.*>([^]*)<\/script>/.exec(
          fs.readFileSync(path.join(project.dir, file), 'utf8'),
        );
        project.write({ [`${file}.ts`]: `import { defineProps } from 'vue';${script}` });
      }
      expect(
        await run(project.dir, process.execPath, [require.resolve('typescript/bin/tsc')]),
      ).toBe('');

      const parserOptions = { project: true, tsconfigRootDir: project.dir };
      const eslint = new ESLint({
        cwd: project.dir,
        overrideConfigFile: true,
        overrideConfig: [
          ...tseslint.configs.recommendedTypeChecked,
          { languageOptions: { parserOptions } },
        ],
      });
      const results = await eslint.lintFiles(['*.{ts,tsx}']);
      expect(results.map(({ messages }) => messages)).toEqual([[], [], []]);
    } finally {
      await project.close();
    }
  },
);
