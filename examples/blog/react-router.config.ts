import type { Config } from '@react-router/dev/config';

export default {
  appDirectory: 'src',
  // There are few routes, so the first page names them all and the browser never asks for more.
  routeDiscovery: { mode: 'initial' },
  future: {
    v8_middleware: true,
    v8_passThroughRequests: true,
    v8_splitRouteModules: true,
    v8_trailingSlashAwareDataRequests: true,
    v8_viteEnvironmentApi: true,
  },
} satisfies Config;
