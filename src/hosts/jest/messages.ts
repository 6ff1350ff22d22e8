/** Starts whatever this host prints. */
export const PREFIX = 'worker-webpack-plugin/jest:';

/** What to do about a module that our transformer has not seen. */
export const TRANSFORM_ADVICE =
  'Have Jest transform the module to CommonJS, and make withWorkers the outermost wrapper of the ' +
  'config, as in withWorkers(createJestConfig(config)).';
