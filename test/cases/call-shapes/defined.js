import { answersOf } from './answers';

window.result = answersOf({
  defined: new Worker(DEFINED_URL, { type: 'module' }),
  besideDeadBranch: new Worker(process.env.NODE_ENV === 'test' ? './never-resolved.js' : './a.js', {
    type: 'module',
  }),
});
