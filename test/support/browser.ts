import { AsyncLocalStorage } from 'node:async_hooks';
import { chromium } from 'playwright-core';
import { vi } from 'vitest';
import { defer } from './cleanup.ts';
import { findProgram } from './programs.ts';

/** Chromium reads only the last `--disable-features`, so this repeats those of Playwright. */
const PLAYWRIGHT_DISABLES = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
];

/** For each window, these load pages and start a process that no test uses. That takes a second. */
const UNUSED_FEATURES = [
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
];

const FLAGS = [
  `--disable-features=${[...PLAYWRIGHT_DISABLES, ...UNUSED_FEATURES]}`,
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  // No host name resolves, so the browser can reach only loopback on any machine.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Launches the `chromium` on PATH in headless mode. */
export async function launchBrowser() {
  const run = vi.spyOn(AsyncLocalStorage.prototype, 'run');
  const launching = chromium.launch({ executablePath: findProgram('chromium'), args: FLAGS });
  const storages = new Set(run.mock.contexts);
  run.mockRestore();
  // While Playwright's storage is enabled, every promise in this worker costs several times more.
  defer(() => storages.forEach((storage) => storage.disable()));
  const browser = await launching;
  defer(() => browser.close());
  return browser;
}

/**
 * Opens a tab that shares no storage with other tabs. `complaints` collects its console errors,
 * warnings and uncaught exceptions. `addresses` collects every URL that it requests.
 */
export async function openTab(browser, options = {}) {
  const context = await browser.newContext({ locale: 'en-GB', timezoneId: 'UTC', ...options });
  defer(() => context.close());
  const page = await context.newPage();
  const complaints = [];
  const addresses = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  page.on('request', (request) => addresses.push(request.url()));
  page.on('websocket', (socket) => addresses.push(socket.url()));
  return { page, complaints, addresses };
}
