import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { unpackBrowser } from './packed-browser.js';

/** What Puppeteer's `launch` needs to start a browser that has WebGPU on a machine with no GPU. */
export interface LaunchOptions {
  executablePath: string;
  headless: true | 'shell';
  args: string[];
  env?: NodeJS.ProcessEnv;
}

const FLAGS = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  // Without these three, the device is lost when a canvas is first presented.
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--force-color-profile=srgb',
  // For tests of leaks.
  '--js-flags=--expose-gc',
  '--enable-precise-memory-info',
  '--no-first-run',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function installedBrowsers(): string[] {
  const { PATH = '', ProgramFiles, 'ProgramFiles(x86)': programFiles32, LocalAppData } = process.env;
  const inEach = (folders: (string | undefined)[], names: string[]) =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  return [
    ...inEach(PATH.split(delimiter), ['chromium', 'chromium-browser', 'google-chrome']),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...inEach(
      [ProgramFiles, programFiles32, LocalAppData],
      [
        'Google/Chrome/Application/chrome.exe',
        'Chromium/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
      ],
    ),
  ];
}

/** Finds a browser: `CHROME_PATH`, then an installed one, then the one packed in `@sparticuz/chromium`. */
export async function findBrowser(): Promise<LaunchOptions> {
  // Chromium refuses to start its sandbox as root.
  const args = process.getuid?.() === 0 ? [...FLAGS, '--no-sandbox'] : [...FLAGS];
  const chosen = process.env.CHROME_PATH ?? '';
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is ${chosen}, but there is no such file.`);
  const executablePath = chosen || installedBrowsers().find((path) => existsSync(path));
  if (executablePath) return { executablePath, headless: true, args };
  const packed = await unpackBrowser();
  if (packed) return { ...packed, headless: 'shell', args };
  throw new Error('No browser found. Install Chrome (apt-get install chromium on Debian), or set CHROME_PATH.');
}
