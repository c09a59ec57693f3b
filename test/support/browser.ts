import { chromium } from 'playwright-core';
import { defer } from './cleanup.ts';
import { findProgram } from './programs.ts';

const FLAGS = [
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
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args: FLAGS });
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
