import puppeteer from 'puppeteer-core';
import { tsImport } from 'tsx/esm/api';

const { findBrowser } = await tsImport('../../testing/node/browser.ts', import.meta.url);

/** How to start a browser that has WebGPU and reaches nothing but this machine. */
export async function launchOptions() {
  const options = await findBrowser();
  const offline = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  return { ...options, args: [...options.args, ...offline] };
}

export async function launch() {
  return puppeteer.launch({ ...(await launchOptions()), defaultViewport: { width: 800, height: 600 } });
}

/** A page in a window of its own, so that it gets animation frames. `faults` collects uncaught and WebGPU errors. */
export async function openTab(browser) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error?.message ?? String(error)));
  page.on('console', (message) => {
    if (/While (calling|validating|encoding)|\[Invalid /.test(message.text())) faults.push(message.text());
  });
  return { page, faults, close: () => context.close() };
}

/** Rejects when `work` takes longer than `seconds`. */
export function within(seconds, work) {
  let timer;
  const late = new Promise((_, reject) => {
    timer = setTimeout(reject, seconds * 1000, new Error(`no answer in ${seconds} s`));
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
