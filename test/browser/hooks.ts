// Runs around every browser test: its scenes are removed, and it fails on a WebGPU error or an unhandled rejection.
import { cleanup } from '../../testing/index.js';

const faults: string[] = [];
const devices = new Set<GPUDevice>();

addEventListener('unhandledrejection', ({ reason }) => faults.push(`Unhandled rejection: ${reason?.stack ?? reason}`));

const { requestDevice } = GPUAdapter.prototype;
GPUAdapter.prototype.requestDevice = async function (descriptor) {
  const device = await requestDevice.call(this, descriptor);
  device.addEventListener('uncapturederror', ({ error }) => faults.push(`WebGPU error: ${error.message}`));
  devices.add(device);
  void device.lost.then(() => devices.delete(device));
  return device;
};

afterEach(async function () {
  cleanup();
  // Errors come back from the GPU process later than the calls that caused them.
  await Promise.allSettled([...devices].map((device) => device.queue.onSubmittedWorkDone()));
  await new Promise((resolve) => setTimeout(resolve));
  const found = faults.splice(0);
  // Throwing from a hook would skip the rest of the file; this fails the one test.
  if (found.length > 0) this.test.error(new Error(found.slice(0, 3).join('\n')));
});
