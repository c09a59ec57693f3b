// What `npm start` runs. `npm run dev` uses Vite's server instead.

// React and Express read this variable as they load, so the rest is imported after it is set.
process.env.NODE_ENV ||= 'production';
await import('./listen.ts');

export {};
