export { gatherNotices } from './notice-tasks.ts';
