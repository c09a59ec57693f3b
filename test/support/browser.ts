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
  // Offline on any machine: no name resolves, so nothing but loopback can be reached.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The `chromium` on PATH, headless. */
export async function launchBrowser() {
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args: FLAGS });
  defer(() => browser.close());
  return browser;
}

/**
 * A tab that shares no storage with any other. `complaints` collects its console errors, warnings
 * and uncaught exceptions, and `addresses` all that it requests.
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
