/** The folders of cases/ that the engine draws in full. `npm test` runs each of them in every mode. */
export const FINISHED_AREAS = ['basics'];
