export { rerenderInBackground } from './rerender-jobs.ts';
