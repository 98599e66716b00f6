/** What a test may do to its page, through the browser's own input pipeline. See interaction/input.ts. */
const ACTIONS = {
  move: (page, x, y, steps) => page.mouse.move(x, y, { steps }),
  down: (page, button, clickCount) => page.mouse.down({ button, clickCount }),
  up: (page, button, clickCount) => page.mouse.up({ button, clickCount }),
  wheel: (page, deltaY) => page.mouse.wheel({ deltaY }),
  keyDown: (page, key) => page.keyboard.down(key),
  keyUp: (page, key) => page.keyboard.up(key),
  reduceMotion: (page, value) => page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value }]),

  /** `frames` lists where the fingers are at each moment. */
  async touch(page, frames) {
    const session = await page.createCDPSession();
    for (const [at, fingers] of frames.entries()) {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await session.send('Input.dispatchTouchEvent', { type: at ? 'touchMove' : 'touchStart', touchPoints });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await session.detach();
  },
};

export const inputPlugin = {
  name: 'input',
  async executeCommand({ command, payload, session }) {
    if (command !== 'input') return undefined;
    const [action, ...values] = payload;
    await ACTIONS[action](session.browser.getPage(session.id), ...values);
    return true;
  },
};
