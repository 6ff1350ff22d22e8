// The file of every module that we generate on Rspack. generating-loader.ts gives each its code.
export {};
