import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { chromeLauncher, type TestRunnerConfig } from '@web/test-runner';
import { findBrowser } from './browser.js';

export { findBrowser, type LaunchOptions } from './browser.js';

const HOST = '127.0.0.1';

/** The runner's own search counts up from 8000, so two runs that start together would pick the same port. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A web-test-runner configuration whose browser draws with WebGPU on any machine. `overrides` replace its fields. */
export async function webTestRunnerPreset(overrides: TestRunnerConfig = {}): Promise<TestRunnerConfig> {
  const launcher = chromeLauncher({
    launchOptions: await findBrowser(),
    // Tabs that share a window are in the background, where animation frames never come.
    createPage: async ({ browser }) => (await browser.createBrowserContext()).newPage(),
  });
  return {
    hostname: HOST,
    port: await freePort(),
    browsers: [launcher],
    nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
    // A software GPU takes its time over the first device and each new pipeline.
    testFramework: { config: { timeout: 60_000 } },
    browserStartTimeout: 120_000,
    testsStartTimeout: 120_000,
    testsFinishTimeout: 600_000,
    ...overrides,
  };
}
