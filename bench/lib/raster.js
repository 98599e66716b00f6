// A small triangle rasteriser, for the pictures that the scenes should give.
import { STAGE, viewProjection } from '../page/scene.js';

const edge = (a, b, x, y) => (b.y - a.y) * (x - a.x) - (b.x - a.x) * (y - a.y);

export class Raster {
  #matrix;
  #nearest;

  constructor(camera, width, height) {
    Object.assign(this, { width, height });
    this.#matrix = viewProjection(camera, { ...STAGE, width, height });
    this.#nearest = new Float64Array(width * height);
  }

  /** In pixels; `nearness` is 1 over the depth. */
  project([x, y, z]) {
    const m = this.#matrix;
    const row = (r) => m[r] * x + m[r + 4] * y + m[r + 8] * z + m[r + 12];
    const w = row(3);
    return { x: ((1 + row(0) / w) * this.width) / 2, y: ((1 - row(1) / w) * this.height) / 2, nearness: 1 / w };
  }

  /** Whether a point is in view, or within about `margin` world units of it. */
  sees(point, margin = 0) {
    const { x, y, nearness } = this.project(point);
    const pixelsPerUnit = (nearness * this.height) / 2 / Math.tan((STAGE.fov * Math.PI) / 360);
    return nearness > 0 && Math.max(-x, x - this.width, -y, y - this.height) <= margin * pixelsPerUnit;
  }

  /** Calls `visit(pixel, nearness, weights)` for each pixel of a triangle, unless it faces away. */
  cover(corners, visit) {
    const [a, b, c] = corners.map((corner) => this.project(corner));
    const area = edge(a, b, c.x, c.y);
    if (area <= 0) return;
    const right = Math.min(this.width, Math.max(a.x, b.x, c.x));
    const bottom = Math.min(this.height, Math.max(a.y, b.y, c.y));
    for (let y = Math.max(0, Math.round(Math.min(a.y, b.y, c.y))) + 0.5; y < bottom; y++) {
      for (let x = Math.max(0, Math.round(Math.min(a.x, b.x, c.x))) + 0.5; x < right; x++) {
        const shares = [edge(b, c, x, y) * a.nearness, edge(c, a, x, y) * b.nearness, edge(a, b, x, y) * c.nearness];
        if (shares.some((share) => share < 0)) continue;
        const sum = shares[0] + shares[1] + shares[2];
        visit(
          (y - 0.5) * this.width + x - 0.5,
          sum / area,
          shares.map((share) => share / sum),
        );
      }
    }
  }

  /** Like `cover`, with a depth test: calls `visit(pixel, weights)` where the triangle is the nearest so far. */
  draw(corners, visit) {
    this.cover(corners, (pixel, nearness, weights) => {
      if (nearness <= this.#nearest[pixel]) return;
      this.#nearest[pixel] = nearness;
      visit(pixel, weights);
    });
  }
}
