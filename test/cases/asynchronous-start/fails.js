await Promise.reject(new Error('no start'));
export {};
