// Types for the import forms. TypeScript allows one `*` in a pattern, so each spelling has its own declaration.

declare module 'worker!*' {
  const url: string;
  export default url;
}

declare module '*?worker' {
  const BundledWorker: new (options?: Omit<WorkerOptions, 'type'>) => Worker;
  export default BundledWorker;
}

declare module '*?sharedworker' {
  const BundledSharedWorker: new (options?: string | Omit<WorkerOptions, 'type'>) => SharedWorker;
  export default BundledSharedWorker;
}

declare module '*?worker&inline' {
  export { default } from '*?worker';
}

declare module '*?inline&worker' {
  export { default } from '*?worker';
}

declare module '*?worker&url' {
  export { default } from 'worker!*';
}

declare module '*?url&worker' {
  export { default } from 'worker!*';
}

declare module '*?worker&url&inline' {
  export { default } from 'worker!*';
}

declare module '*?worker&inline&url' {
  export { default } from 'worker!*';
}

declare module '*?sharedworker&inline' {
  export { default } from '*?sharedworker';
}

declare module '*?inline&sharedworker' {
  export { default } from '*?sharedworker';
}

declare module '*?sharedworker&url' {
  export { default } from 'worker!*';
}

declare module '*?url&sharedworker' {
  export { default } from 'worker!*';
}

declare module '*?sharedworker&url&inline' {
  export { default } from 'worker!*';
}

declare module '*?sharedworker&inline&url' {
  export { default } from 'worker!*';
}

// With loader options. The longest matching prefix wins, so `as` must come first to be seen.
declare module 'worker?*' {
  export { default } from 'worker!*';
}

declare module 'worker?as=worker*' {
  export { default } from '*?worker';
}

declare module 'worker?as=shared-worker*' {
  export { default } from '*?sharedworker';
}

declare module 'worker-webpack-plugin/loader!*' {
  export { default } from 'worker!*';
}

declare module 'worker-webpack-plugin/loader?*' {
  export { default } from 'worker!*';
}

declare module 'worker-webpack-plugin/loader?as=worker*' {
  export { default } from '*?worker';
}

declare module 'worker-webpack-plugin/loader?as=shared-worker*' {
  export { default } from '*?sharedworker';
}
