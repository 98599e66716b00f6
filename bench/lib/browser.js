// Chromium, and a page in it that can be called, timed and photographed.
import { chromium } from 'playwright-core';
import { launchOptions } from '../../scripts/lib/browser.js';
import { STAGE } from '../page/scene.js';

const SAMPLING_MICROSECONDS = 200;

export async function launch() {
  const { executablePath, args, env } = await launchOptions();
  return chromium.launch({ executablePath, args, env });
}

export async function browserVersion() {
  const browser = await launch();
  const version = browser.version();
  await browser.close();
  return version;
}

/** A page with a context, and so a renderer process and a cache, of its own. */
export async function openTab(browser, site) {
  const context = await browser.newContext({
    viewport: { width: STAGE.width, height: STAGE.height },
    deviceScaleFactor: 1,
  });
  const page = await context.newPage();
  const cdp = await context.newCDPSession(page);

  // The first thing to go wrong in the page fails the call in progress, or the next one.
  let fail;
  const failure = new Promise((_, reject) => (fail = reject));
  failure.catch(() => {});
  page.on('pageerror', fail);
  page.on('crash', () => fail(new Error('the page crashed')));
  await context.route(
    (url) => url.origin !== site.origin,
    (route) => {
      fail(new Error(`blocked a request to ${route.request().url()}`));
      return route.abort();
    },
  );
  await page.addInitScript(site.driver);
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });

  return {
    goto: (name) => page.goto(`${site.origin}/${name}/index.html`, { waitUntil: 'domcontentloaded', timeout: 0 }),

    onLoad: (code) => page.addInitScript(`addEventListener('DOMContentLoaded', () => { ${code} })`),

    async call(expression) {
      const evaluation = cdp.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
      const { result, exceptionDetails } = await Promise.race([failure, evaluation]);
      if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
      return result.value;
    },

    /** CPU time that the page's main thread has used since the tab was opened, in ms. */
    async cpuMs() {
      const { metrics } = await cdp.send('Performance.getMetrics');
      return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
    },

    async timedCall(expression) {
      const before = await this.cpuMs();
      const value = await this.call(expression);
      return { value, cpuMs: (await this.cpuMs()) - before };
    },

    /** Live bytes after garbage collection: the JS heap with its array buffers, and the DOM's own heap. */
    async heap() {
      for (let i = 0; i < 2; i++) await cdp.send('HeapProfiler.collectGarbage');
      const usage = await cdp.send('Runtime.getHeapUsage');
      return { js: usage.usedSize + usage.backingStorageSize, dom: usage.embedderHeapUsedSize };
    },

    /** The CPU profile of the main thread during `work`. */
    async profile(work) {
      await cdp.send('Profiler.enable');
      await cdp.send('Profiler.setSamplingInterval', { interval: SAMPLING_MICROSECONDS });
      await cdp.send('Profiler.start');
      const value = await work();
      return { value, ...(await cdp.send('Profiler.stop')) };
    },

    screenshot: async () => Buffer.from((await cdp.send('Page.captureScreenshot')).data, 'base64'),
    close: () => context.close(),
  };
}
