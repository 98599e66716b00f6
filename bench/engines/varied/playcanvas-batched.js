import { BatchManager } from 'playcanvas';
import { create as createWith } from './playcanvas.js';

export const create = (host, stage) => createWith(host, stage, BatchManager);
