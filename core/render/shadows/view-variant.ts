import { VIEW } from '../../materials/wgsl/view-bindings.js';
import type { LightChoice } from '../../scene/lights/light-lists.js';
import type { Frame } from '../frame.js';
import { View } from '../view.js';

/** A light mask that no light has a bit of. */
export const NO_LIGHTS = 0;

/** The same look at the scene under other lights. Shaders read `shadow` as `view.shadow`. */
export function viewVariant(frame: Frame, view: View, lights: LightChoice, shadow: readonly number[] = []): View {
  const slot = frame.stage.buffers.addView(lights, (data, at) => {
    const original = view.slot.offset / Float32Array.BYTES_PER_ELEMENT;
    data.copyWithin(at, original, original + VIEW.shadow);
    data.set(shadow, at + VIEW.shadow);
  });
  for (const loose of view.slot.lights.loose) slot.lights.listLoose(loose);
  // A copy: with the view as its prototype, each frame would make new shapes and slow every reader of views.
  return Object.assign(Object.create(View.prototype) as View, view, { slot });
}
