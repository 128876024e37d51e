/* Built as one file, since a service worker cannot `import()`. So it has a registry of analyzers of its own. */
export * from './analysis/public.js';
export * from './in-thread.js';
