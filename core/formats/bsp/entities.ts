import { toYUp, type BspData, type BspModel, type BspVector, type PlayerStart } from './bsp-data.js';

const START_CLASSES = ['info_player_deathmatch', 'info_player_start'];

/** Reads blocks of quoted keys and values. Anything else is passed over, since nothing drawn depends on it. */
export function readEntities(text: string): Map<string, string>[] {
  const entities: Map<string, string>[] = [];
  let entity: Map<string, string> | undefined;
  let key: string | undefined;
  for (const [token] of text.matchAll(/"[^"]*"|[{}]|\/\/.*/g)) {
    if (token === '{' || token === '}') {
      if (entity?.size) entities.push(entity);
      entity = token === '{' ? new Map() : undefined;
      key = undefined;
    } else if (token.startsWith('"')) {
      const word = token.slice(1, -1);
      if (key !== undefined) entity?.set(key, word);
      key = key === undefined ? word.toLowerCase() : undefined;
    }
  }
  return entities;
}

export function findPlayerStarts(entities: readonly ReadonlyMap<string, string>[]): PlayerStart[] {
  return entities
    .filter((entity) => START_CLASSES.includes(entity.get('classname')?.toLowerCase() ?? ''))
    .map((entity) => {
      const [x, y, z] = threeNumbers(entity.get('origin'));
      const degrees = entity.has('angle')
        ? threeNumbers(entity.get('angle'))[0]
        : threeNumbers(entity.get('angles'))[1];
      const yaw = (degrees * Math.PI) / 180;
      return { position: toYUp(x, y, z), direction: toYUp(Math.cos(yaw), Math.sin(yaw), 0) };
    });
}

/** The doors, lifts and other models that the map's entities show, each with how far it is moved. */
export function findShownModels({ entities, models }: BspData): Map<BspModel, BspVector> {
  const shown = new Map<BspModel, BspVector>();
  for (const entity of entities) {
    const number = Number(/^\*(\d+)$/.exec(entity.get('model') ?? '')?.[1]);
    if (!(number > 0 && number < models.length) || /^trigger_/i.test(entity.get('classname') ?? '')) continue;
    const [x, y, z] = threeNumbers(entity.get('origin'));
    shown.set(models[number], toYUp(x, y, z));
  }
  return shown;
}

/** As in the game, what is absent or not a number is 0. */
function threeNumbers(text = ''): number[] {
  const words = text.trim().split(/\s+/, 3);
  return [0, 1, 2].map((index) => parseFloat(words[index])).map((value) => (Number.isFinite(value) ? value : 0));
}
