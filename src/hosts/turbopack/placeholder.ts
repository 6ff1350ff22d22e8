// The file of every module that we generate on Turbopack. loader.ts gives each its code.
export {};
