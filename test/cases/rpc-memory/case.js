// Only Chromium lets a test ask for garbage collection.
module.exports = { browsers: ['chrome'], modes: ['production'], expect: { collected: 500, keptStillWorks: 'kept' } };
